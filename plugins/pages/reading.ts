// Stands between the site and the theme, and notes whose text each page reads.
import { crc32 } from 'node:zlib'
import { digest } from '../cache/index.ts'
import type { ContentModule } from '../markdown/index.ts'
import type { Page } from '../site/index.ts'
import type { ReadyTheme } from './plan.ts'

/** Stands among the files for `site.picture`, which must be called again in every build. */
const PICTURES = ''

export interface Watch {
  modules: ContentModule[]
  theme: ReadyTheme
  /** `read` names files. It is undefined for work that depends on more than the site. */
  during<T>(work: () => T): { result: T; read?: string[] }
  /** One changes with a file's text, and the other with all else that is known of it. */
  textOf(file: string): string | undefined
  restOf(file: string): string | undefined
}

export function watchReading(modules: ContentModule[], theme: ReadyTheme, isVault: boolean): Watch {
  const posts = new Map<string, { text: Partial<Page>; textSum?: string; restSum: string }>()
  /** Shared, so that all posts keep one shape in V8. */
  let accessors: PropertyDescriptorMap | undefined
  /** What the theme reads as it lists its routes may go into any of them. */
  const forAll = new Set<string>()
  let reading: Set<string> | undefined

  function watched(post: Page): Page {
    const { html, summary, minutes, headings, anchors, links, ...rest } = post
    const text = { html, summary, minutes, headings, anchors, links }
    // `backlinksOf` reads the links of every note once, for all pages.
    const backlinks = isVault && links.map(({ href }) => href)
    posts.set(post.file, { text, restSum: digest(JSON.stringify([rest, backlinks])) })
    accessors ??= Object.fromEntries(
      Object.keys(text).map((key) => [key, accessorOf(key as keyof Page)]),
    )
    return Object.defineProperties(rest, accessors) as Page
  }

  function accessorOf(key: keyof Page): PropertyDescriptor {
    function get(this: Page): unknown {
      reading?.add(this.file)
      return posts.get(this.file)?.text[key]
    }
    return { enumerable: true, get }
  }

  function noting<T>(read: Set<string>, work: () => T): T {
    reading = read
    try {
      return work()
    } finally {
      reading = undefined
    }
  }

  return {
    modules: modules.map(({ id, meta }) => ({
      id,
      meta: { ...meta, post: meta.post && watched(meta.post) },
    })),
    theme: {
      card: theme.card,
      routesOf: (site) => noting(forAll, () => theme.routesOf(site)),
      picture: (...given) => (reading?.add(PICTURES), theme.picture(...given)),
    },
    during(work) {
      const read = new Set(forAll)
      return { result: noting(read, work), read: read.has(PICTURES) ? undefined : [...read] }
    },
    textOf(file) {
      const known = posts.get(file)
      if (!known || known.textSum) return known?.textSum
      const { html = '', ...others } = known.text
      return (known.textSum = `${crc32(html)} ${crc32(JSON.stringify(others))}`)
    },
    restOf: (file) => posts.get(file)?.restSum,
  }
}
