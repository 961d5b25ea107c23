// Where Hugo publishes a page.
import { posix } from 'node:path'
import { decodePath } from '../addresses.mjs'
import { formatDate, isYes, parseDate, table, text, texts } from '../read/index.mjs'

/**
 * @typedef {import('../read/index.mjs').Table} Table
 *
 * @typedef {object} Page
 * @property {Table} data Its front matter, with what cascades to it.
 * @property {string} folder The folder that holds it, or holds its bundle: "posts/2024", or "".
 * @property {string} stem The name of its file or bundle.
 * @property {string[]} sections The sections that it is in, from the top.
 * @property {import('./settings.mjs').Language} language
 * @property {string} [date]
 * @property {string} [slug]
 */

/** Go writes a date's layout as an example. */
const GO_LAYOUT = new Map([
  ['2006', 'year'],
  ['January', 'long_month'],
  ['Monday', 'long_day'],
  ['Jan', 'short_month'],
  ['Mon', 'short_day'],
  ['002', 'y_day'],
  ['01', 'month'],
  ['02', 'day'],
  ['15', 'hour'],
  ['04', 'minute'],
  ['05', 'second'],
  ['06', 'short_year'],
  ['1', 'i_month'],
  ['2', 'i_day'],
])
const GO_PART = new RegExp([...GO_LAYOUT.keys()].join('|'), 'g')

/**
 * @param {Page} page
 * @returns {string | undefined} Undefined if the pattern has a token that is not known here.
 */
export function hugoPath(page) {
  const { data, folder, stem, slug, sections, language } = page
  const { settings, prefix } = language
  const url = text(data.url)
  if (url) {
    const own = url.includes(':') ? expand(url, page) : decodePath(url)
    const isFile = /\.[^/]*$|\/$/.test(url)
    return own && posix.join(url.startsWith('/') ? '/' : `${prefix}/`, own, isFile ? '' : '/')
  }

  const patterns = table(settings.permalinks)
  const section = sections[0]?.toLowerCase() ?? '/'
  const pattern = text(table(patterns.page)[section] ?? patterns[section])
  // Hugo decodes a filled-in pattern as it would a query, where "+" is a space.
  const path = pattern ? expand(pattern, page)?.replaceAll('+', ' ') : `${folder}/${slug ?? stem}`
  if (path === undefined) return undefined
  const isUgly = isYes(settings.uglyurls) || isYes(table(settings.uglyurls)[section])
  return posix.join('/', prefix, urlize(path, settings)).replace(/\/?$/, isUgly ? '.html' : '/')
}

/**
 * Hugo reads an alias with no leading slash from the folder above the page, and Feedleaf from the top.
 * @param {Page} page
 * @param {string} path
 * @returns {string[] | undefined} Undefined if they can stay as they are.
 */
export function hugoAliases({ data }, path) {
  const aliases = texts(data.aliases)
  const full = aliases.map((alias) =>
    /^(\/|https?:)/.test(alias) ? alias : posix.join(posix.dirname(path), alias),
  )
  return full.some((alias, index) => ![alias, alias.slice(1)].includes(aliases[index] ?? ''))
    ? full
    : undefined
}

/**
 * @param {string} words
 * @param {Table} settings
 */
export function urlize(words, settings) {
  const plain = isYes(settings.removepathaccents)
    ? words.normalize('NFD').replace(/\p{Mn}/gu, '')
    : words
  const path = plain
    .normalize()
    .replace(/%(?![\da-f]{2})|[^\p{L}\p{M}\p{Nd}\s%./\\_#+~@-]/giu, '')
    .trim()
    .replace(/(?<=-)\s+|\s+(?=-)/g, '')
    .replace(/\s+/g, '-')
  return isYes(settings.disablepathtolower) ? path : lowerAsGoDoes(path)
}

/**
 * Letter for letter, so "İ" gets no second dot and a final "Σ" no form of its own.
 * @param {string} words
 */
function lowerAsGoDoes(words) {
  return words.replaceAll('İ', 'i').replaceAll('Σ', 'σ').toLowerCase()
}

/**
 * @param {string} pattern
 * @param {Page} page
 */
function expand(pattern, { data, stem, slug, sections, date, language }) {
  const clock = parseDate(date)?.clock ?? new Date('0001-01-01')
  const parts = formatDate(clock)
  const [title, name, own] = [text(data.title) ?? '', stem, slug].map(
    (words) => words && urlize(words, language.settings),
  )
  /** @type {Record<string, string | number | undefined>} */
  const tokens = {
    year: clock.getUTCFullYear(),
    month: parts.month,
    monthname: parts.long_month,
    day: parts.day,
    weekday: clock.getUTCDay(),
    weekdayname: parts.long_day,
    yearday: Number(parts.y_day),
    section: sections[0] ?? '',
    sections: sections.join('/'),
    title,
    slug: own ?? title,
    filename: name,
    contentbasename: name,
    slugorfilename: own ?? name,
    slugorcontentbasename: own ?? name,
  }
  let isKnown = true
  const path = pattern.replace(/:(\w+)(?:\[(.+?)\])?/g, (_, token, range) => {
    if (token === 'sections' && range) return slice(sections, range).join('/')
    if (Object.hasOwn(tokens, token)) return String(tokens[token])
    const formatted = token.replace(
      GO_PART,
      (/** @type {string} */ part) => parts[GO_LAYOUT.get(part) ?? ''],
    )
    isKnown &&= formatted !== token || /^\d+$/.test(token)
    return formatted
  })
  return isKnown ? path : undefined
}

/**
 * @param {string[]} sections
 * @param {string} range Such as "1:", ":last" or "0".
 */
function slice(sections, range) {
  const [from = 0, to] = range
    .split(':')
    .map((end) => (end === 'last' ? sections.length - 1 : end ? Number(end) : undefined))
  return sections.slice(from, range.includes(':') ? to : from + 1)
}
