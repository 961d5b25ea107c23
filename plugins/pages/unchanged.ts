// After an edit to the text of a post, only the pages that read that text are rendered again.
// Any other change renders them all.
import { crc32 } from 'node:zlib'
import { digest, sealedFile, stampOf } from '../cache/index.ts'
import type { Blog } from '../config/index.ts'
import { type ContentModule, settingsKey } from '../markdown/index.ts'
import type { Output } from '../site/index.ts'
import type { Batch } from './dist.ts'
import type { Plan, ReadyTheme } from './plan.ts'
import { watchReading } from './reading.ts'

/** The posts whose text an output read, a checksum of those texts, and the stamp of its file. */
type Receipt = [read: string[], checksum: number, stamp?: string]

/** What to plan the site from, so that its pages can be told to be unchanged. */
export interface Sparing {
  modules: ContentModule[]
  theme: ReadyTheme
  /** The plan's outputs for `folder`. Call `save` once they are written. */
  outputsOf(plan: Plan, folder: string): { outputs: Batch; save(): void }
}

/** `design` is all that the theme consists of. It is undefined for one that is not pure. */
export function sparePages(
  blog: Blog,
  modules: ContentModule[],
  theme: ReadyTheme,
  design: string | undefined,
): Sparing {
  if (!design) return { modules, theme, outputsOf: ({ outputs }) => ({ outputs, save() {} }) }
  const watch = watchReading(modules, theme, !!blog.settings.markdown.obsidian)
  const checksumOf = (read: string[]): number => crc32(read.map(watch.textOf).join())

  function outputsOf(plan: Plan, folder: string): ReturnType<Sparing['outputsOf']> {
    const { site, routes } = plan
    // A date format that is given no date tells the day.
    const today = new Date().toLocaleDateString('en', { timeZone: site.settings.timeZone })
    const key = digest(
      design + settingsKey(blog),
      JSON.stringify([site.avatar, today, Intl.DateTimeFormat().resolvedOptions()]),
      routes.map(({ path }) => path).join(),
      site.all.map(({ file }) => watch.restOf(file)).join(),
    )
    const stored = sealedFile(`${blog.cacheDir}/pages`, key)
    const before = stored.read()?.toString() ?? '[]'
    const last = new Map<string, Receipt>(JSON.parse(before))
    const receipts = new Map<string, Receipt>()
    // Something else may have written it since, such as a plugin that minifies dist/.
    const stampIn = (file: string): string => stampOf(`${folder}/${file}`).stamp
    const warnings = blog.problems.length

    function render(output: Output, file: string): ReturnType<Output['render']> | undefined {
      const known = last.get(file)
      if (known && known[1] === checksumOf(known[0]) && known[2] === stampIn(file))
        return void receipts.set(file, known)
      const { result, read } = watch.during(() => output.render())
      if (read) receipts.set(file, [read, checksumOf(read)])
      return result
    }

    function save(): void {
      for (const [file, receipt] of receipts) receipt[2] ??= stampIn(file)
      // A page that is not rendered could not warn again.
      const after = JSON.stringify(blog.problems.length > warnings ? [] : [...receipts])
      if (after !== before) stored.write(Buffer.from(after))
    }

    const pages = new Set<Output>(routes)
    const outputs: Batch = new Map(plan.outputs)
    for (const [file, output] of plan.outputs) {
      if (output.isPure || pages.has(output))
        outputs.set(file, { render: () => render(output, file) })
    }
    return { outputs, save }
  }
  return { modules: watch.modules, theme: watch.theme, outputsOf }
}
