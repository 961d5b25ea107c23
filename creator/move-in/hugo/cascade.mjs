// What a Hugo page takes from the sections above it, and whether that leaves it published.
import { foldersAbove } from '../content.mjs'
import { globToRegExp, isYes, list, lowerKeys, parseDate, table, text } from '../read/index.mjs'

/**
 * @typedef {import('../read/index.mjs').Table} Table
 * @typedef {import('./settings.mjs').Language} Language
 */

/**
 * What the `cascade` of the settings and of the sections above gives a file. The nearest wins.
 * @param {string} name
 * @param {Language} language
 * @param {Map<string, Table>} sections
 * @returns {Table}
 */
export function inherited(name, { code, settings }, sections) {
  const above = foldersAbove(name).map((folder) => sections.get(`${code}/${folder}`) ?? {})
  const rules = [...above, settings].flatMap(({ cascade }) =>
    list(cascade).map((rule) => lowerKeys(table(rule))),
  )
  const fitting = rules.filter((rule) => {
    const { path, kind, lang, environment } = table(rule.target ?? rule._target)
    const names = [name, name.replace(/(\/index)?\.\w+$/, '')]
    return (
      fits(path, ...names) &&
      fits(kind, 'page') &&
      fits(lang, code) &&
      fits(environment, 'production')
    )
  })
  return Object.assign({}, ...fitting.toReversed())
}

/**
 * @param {unknown} glob
 * @param {string[]} values
 */
function fits(glob, ...values) {
  const pattern = text(glob)
    ?.toLowerCase()
    .replace(/(?<=^\{|,)\//g, '')
  return !pattern || values.some((value) => globToRegExp(pattern).test(value.toLowerCase()))
}

/**
 * A section that is not out takes all that is in it along.
 * @param {string} name
 * @param {Table} data The file's front matter, with what it inherits.
 * @param {Language} language
 * @param {Map<string, Table>} sections
 */
export function isHeld(name, data, { code }, sections) {
  const { render } = table(data.build ?? data._build)
  if (isYes(data.headless) || /^(never|link|false)$/.test(String(render))) return true
  const above = foldersAbove(name).map((folder) => sections.get(`${code}/${folder}`) ?? {})
  return (
    isWithdrawn(data) ||
    above.some((each) => isWithdrawn(each) || futureRelease({ publishdate: each.date, ...each }))
  )
}

/**
 * The date that a page waits for, as written.
 * @param {Table} data
 */
export function futureRelease(data) {
  const release = text(data.publishdate ?? data.pubdate ?? data.published)
  return (parseDate(release)?.clock ?? 0) > new Date() ? release : undefined
}

/** @param {Table} data */
function isWithdrawn(data) {
  const expiry = parseDate(text(data.expirydate ?? data.unpublishdate))
  const hasExpired = !!expiry && expiry.clock < new Date()
  return isYes(data.draft) || String(data.published) === 'false' || hasExpired
}
