// After an edit to the text of a post, only the pages that read that text are rendered again.
// Any other change renders them all.
import { readFileSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { digest, sealedFile } from '../cache/index.ts'
import type { Blog } from '../config/index.ts'
import { type ContentModule, settingsKey } from '../markdown/index.ts'
import type { Page, Route } from '../site/index.ts'
import { outputFile } from '../urls/index.ts'
import type { Batch } from './dist.ts'
import type { Plan, ReadyTheme } from './plan.ts'

const TEXT = ['html', 'summary', 'minutes', 'headings', 'anchors', 'links'] as const
/** Stands among the texts for `site.picture`, which must be called again in every build. */
const PICTURES = ''

/** Of a page: the files whose text it read, and a checksum of those texts and of its own bytes. */
type Receipt = [read: string[], checksum: number]

/** Stands between the site and the theme, and notes what each page reads. */
export interface Watch {
  modules: ContentModule[]
  theme: ReadyTheme
  /** The outputs of a plan that was made from those two, for `folder` as the last build left it. */
  outputsOf(plan: Plan, folder: string): Batch
  save(): void
}

/** `design` is all that the theme consists of. It is undefined for one that is not pure. */
export function watchPages(
  blog: Blog,
  modules: ContentModule[],
  theme: ReadyTheme,
  design: string | undefined,
): Watch {
  if (!design) return { modules, theme, outputsOf: ({ outputs }) => outputs, save() {} }

  const posts = new Map<string, { post: Page; outline: string; stamp?: string }>()
  const receipts = new Map<string, Receipt>()
  const readForAll = new Set<string>()
  let reading: Set<string> | undefined
  let save = (): void => {}

  const accessors = TEXT.map((key): PropertyDescriptor => ({
    enumerable: true,
    get(this: Page) {
      reading?.add(this.file)
      return posts.get(this.file)?.post[key]
    },
  }))

  function watched(post: Page): Page {
    const {
      html: _html,
      summary: _summary,
      minutes: _minutes,
      headings: _headings,
      anchors: _anchors,
      links,
      ...rest
    } = post
    // `backlinksOf` reads every note's links once, for all pages.
    const backlinks = blog.settings.markdown.obsidian && links.map(({ href }) => href)
    posts.set(post.file, { post, outline: digest(JSON.stringify([rest, backlinks])) })
    TEXT.forEach((key, index) => Object.defineProperty(rest, key, accessors[index]!))
    return rest as Page
  }

  function noting<T>(read: Set<string>, work: () => T): T {
    reading = read
    try {
      return work()
    } finally {
      reading = undefined
    }
  }

  function stampOf(file: string): string {
    const known = posts.get(file)!
    const [html, ...others] = TEXT.map((key) => known.post[key])
    return (known.stamp ??= `${crc32(html as string)} ${crc32(JSON.stringify(others))}`)
  }
  const checksumOf = (read: string[], bytes: Uint8Array): number =>
    crc32(bytes, crc32(read.map(stampOf).join()))

  function holds([read, checksum]: Receipt, place: string): boolean {
    try {
      return checksumOf(read, readFileSync(place)) === checksum
    } catch {
      return false
    }
  }

  function outputsOf({ site, routes, outputs }: Plan, folder: string): Batch {
    const key = digest(
      design + settingsKey(blog),
      JSON.stringify([site.avatar, Intl.DateTimeFormat().resolvedOptions()]),
      routes.map(({ path }) => path).join(),
      site.all.map(({ file }) => posts.get(file)?.outline).join(),
    )
    const stored = sealedFile(`${blog.cacheDir}/pages`, key)
    const before = stored.read()?.toString() ?? '[]'
    const last = new Map<string, Receipt>(JSON.parse(before))
    const warnings = blog.problems.length
    save = () => {
      // A page that is not rendered could not warn again.
      const after = JSON.stringify(blog.problems.length > warnings ? [] : [...receipts])
      if (after !== before) stored.write(Buffer.from(after))
    }

    function render(route: Route, file: string): Uint8Array | undefined {
      const receipt = last.get(file)
      if (receipt && holds(receipt, `${folder}/${file}`)) return void receipts.set(file, receipt)
      const read = new Set(readForAll)
      const bytes = Buffer.from(noting(read, route.render))
      if (!read.has(PICTURES)) receipts.set(file, [[...read], checksumOf([...read], bytes)])
      return bytes
    }

    const batch: Batch = new Map(outputs)
    for (const route of routes) {
      const file = outputFile(route.path)
      if (outputs.get(file) === route) batch.set(file, { render: () => render(route, file) })
    }
    return batch
  }

  return {
    modules: modules.map(({ id, meta }) => ({
      id,
      meta: { ...meta, post: meta.post && watched(meta.post) },
    })),
    theme: {
      card: theme.card,
      routesOf: (site) => noting(readForAll, () => theme.routesOf(site)),
      picture: (...given) => (reading?.add(PICTURES), theme.picture(...given)),
    },
    outputsOf,
    save: () => save(),
  }
}
