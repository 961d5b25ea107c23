// Where Jekyll publishes a post, a page or a collection's document.
import { posix } from 'node:path'
import { decodePath } from '../addresses.mjs'
import { formatDate, inZone, isTimeZone, parseDate, text, texts } from '../read/index.mjs'

/** @typedef {import('../read/index.mjs').Table} Table */

const STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['weekdate', '/:categories/:year/W:week/:short_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
])
/** Ruby's YAML reads this, unquoted, as a time in UTC. */
const BARE_TIME = /^date: +\d{4}-\d\d?-\d\d?[Tt ] *\d\d?:\d\d:\d\d(\.\d*)? *(#.*)?$/m

/** @param {Table} settings */
export function postPattern(settings) {
  const style = text(settings.permalink) ?? 'date'
  return STYLES.get(style) ?? style
}

/**
 * Pages and collections end as posts do.
 * @param {Table} settings
 */
export function ending(settings) {
  return /(\/|:output_ext)$/.exec(postPattern(settings))?.[0] ?? ''
}

/**
 * The clock time that Jekyll puts in addresses, which is in the site's zone.
 * @param {string | undefined} date
 * @param {string} head The front matter as written.
 * @param {string} [timeZone]
 */
export function siteClock(date, head, timeZone) {
  const parsed = parseDate(date)
  const offset = parsed?.offset ?? (BARE_TIME.test(head) ? 0 : undefined)
  return parsed && offset !== undefined
    ? inZone(parsed.clock, offset, isTimeZone(timeZone) ? timeZone : 'UTC')
    : parsed?.clock
}

/**
 * A new `date` for a post whose time Jekyll read in UTC, where Feedleaf would read the site's zone.
 * @param {string | undefined} date
 * @param {string} head
 * @param {Date} [clock] Its time in the site's zone.
 * @returns {{ date?: string }}
 */
export function shiftedDate(date, head, clock) {
  const isShifted =
    clock && BARE_TIME.test(head) && Number(parseDate(date)?.clock) !== Number(clock)
  return isShifted ? { date: clock.toISOString().slice(0, 19).replace('T', ' ') } : {}
}

/**
 * @param {{ stem: string, slug: string, categories: string[], clock?: Date }} document
 * @returns {Record<string, string>}
 */
export function documentTokens({ stem, slug, categories, clock }) {
  return {
    ...(clock && formatDate(clock)),
    name: slugify(stem),
    slug: slugify(slug),
    title: slug
      .normalize()
      .replace(/[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu, '-')
      .replace(/^-|-$/g, ''),
    categories: [...new Set(categories.map((name) => name.toLowerCase()))].join('/'),
    slugified_categories: [...new Set(categories.map(slugify))].join('/'),
  }
}

/**
 * @param {string} pattern
 * @param {Record<string, string>} tokens
 * @returns {string | undefined} Undefined if the pattern has a token with no value.
 */
export function expand(pattern, tokens) {
  const values = new Map(Object.entries({ ...tokens, output_ext: '.html' }))
  let isKnown = true
  const path = decodePath(pattern).replace(/:([a-z_]*[a-z])/g, (token, name) => {
    isKnown &&= values.has(name)
    return values.get(name) ?? token
  })
  return isKnown
    ? posix.normalize(`/${path}`.replaceAll('..', '/').replaceAll('./', ''))
    : undefined
}

/**
 * Jekyll parts a plural key's text at spaces.
 * @param {unknown} value
 */
export function words(value) {
  return typeof value === 'string' ? texts(value.split(/\s+/)) : texts(value)
}

/** @param {string} name */
function slugify(name) {
  return name
    .normalize()
    .replace(/[^\p{M}\p{L}\p{Nd}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .toLowerCase()
}
