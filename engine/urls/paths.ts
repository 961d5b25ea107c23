import { WINDOWS_DEVICE, tagSlug } from './slugs.ts'

/** Characters that some file system forbids, or that have a meaning in a URL. */
const UNSAFE = /[\p{Cc}\p{Cs}\\<>:"|?*#]/u
const MAX_NAME_BYTES = 255
/** macOS allows 1,024, and the blog's own folder comes first. */
const MAX_PATH_BYTES = 700

/**
 * Reads an address as a writer gives it in `permalink` or `aliases`. It names a folder unless it
 * ends in a web file's extension. Undefined if it could not be a file inside `dist/` everywhere.
 */
export function parsePath(text: string): string | undefined {
  const names = decodeIfEncoded(text.trim()).normalize().split('/').filter(Boolean)
  const isUnsafe = (name: string): boolean =>
    UNSAFE.test(name) ||
    /^([. ]+|\.git[. ]*)$/i.test(name) ||
    Buffer.byteLength(name) > MAX_NAME_BYTES
  if (names.some(isUnsafe) || Buffer.byteLength(names.join('/')) > MAX_PATH_BYTES) return undefined

  if (names.at(-1) === 'index.html') return ['', ...names.slice(0, -1), ''].join('/')
  const isFile =
    !text.trim().endsWith('/') && /\.(html?|xml|json|rss|atom)$/i.test(names.at(-1) ?? '')
  return ['', ...names, ...(isFile ? [] : [''])].join('/')
}

/** The first segment of a path that is not a legal file name on Windows, if there is one. */
export function unfitForWindows(path: string): string | undefined {
  return path.split('/').find((name) => WINDOWS_DEVICE.test(name) || /[. ]$/.test(name))
}

/** Fills in a pattern such as "/:year/:slug/". `day` is the post's date as "2024-03-01". */
export function expandPermalink(pattern: string, slug: string, day: string): string {
  const [year = '', month = '', dayOfMonth = ''] = day.split('-')
  const values: Record<string, string> = { slug, year, month, day: dayOfMonth }
  return pattern.replace(/:(slug|year|month|day)/g, (_, name: string) => values[name] ?? '')
}

/** The file that serves `path`, relative to `dist/` and with forward slashes. */
export function outputFile(path: string): string {
  return path.endsWith('/') ? `${path.slice(1)}index.html` : path.slice(1)
}

/** The home page of one of the blog's `languages`, or of its main language. */
export function homePath(edition?: string): string {
  return edition ? `/${edition}/` : '/'
}

/** The folder of a language's search index. */
export function searchPath(edition?: string): string {
  return `/pagefind${homePath(edition)}`
}

export function tagPath(tag: string, home = '/'): string {
  // In `tags.map(tagPath)`, which themes may write, the second argument is a number.
  return `${typeof home === 'string' ? home : '/'}tags/${tagSlug(tag)}/`
}

/** The tag page that a path is at or below, in any language: "/fr/tags/tea/" for its feed. */
export function tagPageOf(path: string): string | undefined {
  return /^(\/[^/]+)?\/tags\/[^/]+\//.exec(path)?.[0]
}

/** Page `number` of the list that starts at `path`. */
export function pagedPath(path: string, number: number): string {
  return number === 1 ? path : `${path}page/${number}/`
}

/** Writers give addresses encoded or not. Text such as "100%" is returned as it is. */
export function decodeIfEncoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
