// One version of the repository, read with the engine's own code.
import type { Blog, Settings } from '../../config/index.ts'
import { renderPost } from '../../markdown/index.ts'
import { dueTime, isSourceFile, readSource, type Source } from '../../markdown/source/index.ts'
import type { Problem } from '../../problems/index.ts'
import type { FrontMatter, Page } from '../../site/index.ts'
import { createUrls, homePath, tagPath } from '../../urls/index.ts'
import type { CheckSettings } from '../config.ts'
import type { Files } from './node/fs.ts'

/** A post or page whose text has not been rendered. */
export type Entry = Source & Pick<Page, 'file' | 'id'>

export interface Checkout {
  blog: Blog
  entries: Map<string, Entry>
  /** The path on the site of each file in public/. */
  publicPaths: string[]
  render(entry: Entry): Promise<{ post: Page; problems: Problem[] }>
}

/**
 * `files` must be mounted at `root`, where the engine looks for linked posts and pictures. `known`
 * has the entries of files that need not be read again.
 */
export function openCheckout(
  root: string,
  files: Files,
  given: CheckSettings,
  known?: Checkout['entries'],
): Checkout {
  const markdown = { ...given.markdown, plugins: [], folders: [] }
  const settings = { ...given, markdown } as Partial<Settings>
  const urls = createUrls(given.url, given.idBase)
  // Rendering reads no more of it than this.
  const blog = { root, settings, urls, column: 0 } as Blog

  const entries = new Map<string, Entry>()
  for (const [file, text] of files) {
    if (text === undefined || !file.startsWith('content/') || !isSourceFile(file)) continue
    const source =
      known?.get(file) ?? readSource(new TextEncoder().encode(text), file, given).source
    if (source) entries.set(file, { ...source, file, id: source.id ?? urls.id(source.path) })
  }
  const publicFiles = [...files.keys()].filter((file) => file.startsWith('public/'))
  const publicPaths = publicFiles.map((file) => file.slice('public'.length).normalize())

  const rendered = new Map<Entry, ReturnType<Checkout['render']>>()
  function render(entry: Entry): ReturnType<Checkout['render']> {
    // The editor cannot change a recording, and has not got its bytes.
    const source = { ...entry, audio: undefined }
    if (!rendered.has(entry)) rendered.set(entry, renderPost(source, entry.file, blog))
    return rendered.get(entry)!
  }
  return { blog, entries, publicPaths, render }
}

/** The tag pages that list it once it is published. */
export function tagPagesOf({
  kind,
  hidden,
  tags,
  edition,
}: FrontMatter): { name: string; path: string }[] {
  if (kind !== 'post' || hidden) return []
  return tags.map((name) => ({ name, path: tagPath(name, homePath(edition)) }))
}

/** Why a build at `time` would leave it out. */
export function heldAt(time: number, source: Source): Page['held'] {
  if (source.draft) return 'draft'
  return dueTime(source) > time ? 'scheduled' : undefined
}

export function isPublished(entry: Entry | undefined): entry is Entry {
  return !!entry && !heldAt(Date.now(), entry)
}

export function titleOf({ title, name }: Entry): string {
  return title || name
}
