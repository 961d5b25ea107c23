// How Feedleaf's engine reads and makes addresses. The creator runs without the engine, so the few
// rules that it needs are restated here, and a test holds the two together.
import { dayInPath, dayOf, text } from './read/index.mjs'

/** @typedef {import('./read/index.mjs').Table} Table */

export const DEFAULT_PATTERN = '/posts/:slug/'
export const MAIN_FEEDS = ['/feed.xml', '/atom.xml', '/feed.json']
const UNSAFE = /[\p{Cc}\p{Cs}\\<>:"|?*#]/gu
const DATE_KEYS = [
  'date',
  'pubdate',
  'pubdatetime',
  'publishdate',
  'published',
  'publishedat',
  'publisheddate',
  'datepublished',
  'created',
]

/**
 * A site's address with a final slash, if `written` is one.
 * @param {string} [written]
 */
export function siteUrl(written = '') {
  const url = URL.parse(written.trim().replace(/^\/\//, 'https://'))
  if (!url || !/^https?:$/.test(url.protocol)) return undefined
  return url.origin + url.pathname.replace(/\/*$/, '/')
}

/**
 * The nearest path that Feedleaf can publish.
 * @param {string} written
 */
export function toPath(written) {
  const names = written.normalize().replace(UNSAFE, '').split('/')
  const kept = names.filter((name) => !/^([. ]*|\.git[. ]*)$/i.test(name))
  if (kept.at(-1) === 'index.html') return ['', ...kept.slice(0, -1), ''].join('/')
  const isFile = !written.endsWith('/') && /\.(html?|xml|json|rss|atom)$/i.test(kept.at(-1) ?? '')
  return ['', ...kept, ...(isFile ? [] : [''])].join('/')
}

/** @param {string} path */
export function isPublishable(path) {
  return path.search(UNSAFE) < 0
}

/** @param {string} path */
export function encodePath(path) {
  return encodeURI(path).replace(/[?#]/g, encodeURIComponent)
}

/** @param {string} written */
export function decodePath(written) {
  try {
    return decodeURIComponent(written)
  } catch {
    return written
  }
}

/**
 * A link for a post's text. Feedleaf puts one that begins with a slash under the site's base,
 * unless it looks as if it were there already.
 * @param {string} path
 * @param {string} [url]
 */
export function linkTo(path, url) {
  const link = encodePath(toPath(path)).replaceAll('(', '%28').replaceAll(')', '%29')
  const base = url ? new URL(url).pathname : '/'
  return link.startsWith(base) ? base + link.slice(1) : link
}

/**
 * The first of `keys` that has a value. Case, "_" and "-" in a key make no difference.
 * @param {Table} data
 * @param {string[]} keys
 */
export function ownValue(data, ...keys) {
  const folded = new Map(
    Object.entries(data).map(([key, value]) => [key.toLowerCase().replace(/[-_]/g, ''), value]),
  )
  return keys.map((key) => text(folded.get(key))).find(Boolean)
}

/** @param {Table} data */
export function ownPermalink(data) {
  return ownValue(data, 'permalink', 'url', 'path')
}

/**
 * The date that Feedleaf gives a file, as written.
 * @param {Table} data
 * @param {string} file
 */
export function ownDate(data, file) {
  const written = DATE_KEYS.map((key) => ownValue(data, key) ?? '').find((each) =>
    /\d\d/.test(each),
  )
  if (written && !written.startsWith('0001')) return written
  return dayInPath(file) ?? dayInPath(ownPermalink(data) ?? '')
}

/**
 * Where Feedleaf would publish a file in content/ as it stands. Undefined where that is not sure.
 * @param {Table} data
 * @param {string} file
 * @param {string} pattern
 */
export function usualPath(data, file, pattern) {
  const permalink = ownPermalink(data)
  if (permalink) return /^\.|[:{%\s]/.test(permalink) ? undefined : toPath(permalink)

  const { isPost, folders, slug } = readName(data, file)
  const [year, month, day] = dayOf(ownDate(data, file))?.split('-') ?? []
  /** @type {Record<string, string | undefined>} */
  const parts = { slug, year, month, day }
  const names = isPost
    ? pattern
        .split(/(:(?:slug|year|month|day))/)
        .map((part) => (part[0] === ':' ? parts[part.slice(1)] : part))
    : [...folders.map(slugify), slug].flatMap((name) => [name, '/'])
  return names.includes(undefined) ? undefined : toPath(names.join(''))
}

/**
 * The `permalink` setting that would put a post at `path`, if there is one.
 * @param {Table} data
 * @param {string} file
 * @param {string} path
 */
export function patternFor(data, file, path) {
  const { slug } = readName(data, file)
  const at = slug ? path.toLowerCase().lastIndexOf(slug.toLowerCase()) : -1
  if (!slug || at < 0 || !/^(\/|\.html)$/.test(path.slice(at + slug.length))) return undefined
  const [year, month, day] = dayOf(ownDate(data, file))?.split('-') ?? []
  const date = new RegExp(`(?<=/)${year}(?:([-/])${month}(?:([-/])${day})?)?(?=[-/])`)
  const before = path
    .slice(0, at)
    .replace(
      date,
      (_, first, second) => `:year${first ? `${first}:month` : ''}${second ? `${second}:day` : ''}`,
    )
  return /(\/|:(year|month|day)-)$/.test(before)
    ? `${before}:slug${path.slice(at + slug.length)}`
    : undefined
}

/**
 * @param {Table} data
 * @param {string} file
 */
export function readName(data, file) {
  const [, ...folders] = file.normalize().split('/')
  const own = folders.pop()?.replace(/(\.html)?\.\w+$/, '') ?? ''
  const isPost = folders[0]?.toLowerCase() === 'posts'
  const [, index, language = ''] = /^(index|readme)(\.[a-z]{2}(?:-\w+)?)?$/i.exec(own) ?? []
  const stem = index && !(isPost && folders.length === 1) ? (folders.pop() ?? '') + language : own
  const written = ownValue(data, 'slug', 'postslug')
  const slug = written
    ? /^[\p{L}\p{N}_-][\p{L}\p{N}_.-]*$/u.exec(written)?.[0].normalize()
    : slugify(isPost ? stem.replace(/^\d{4}[-_.]\d\d?[-_.]\d\d?[-_ ]+(?=.)/, '') : stem)
  return { isPost, folders, slug }
}

/** @param {string} name */
function slugify(name) {
  const words = name.toLowerCase().replace(/['’]/g, '').normalize()
  const slug = words.replace(/[^\p{L}\p{M}\p{N}_.]+/gu, '-').replace(/^[-.]+|[-.]+$/g, '')
  // Feedleaf makes up a slug where there is none, or where Windows keeps it for a device.
  return /^((con|prn|aux|nul|com\p{N}|lpt\p{N})(\.|$)|$)/u.test(slug) ? undefined : slug
}
