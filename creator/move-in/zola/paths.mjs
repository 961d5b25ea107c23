// Where Zola publishes a page.
import { posix } from 'node:path'
import { isYes, table, text } from '../read/index.mjs'

/** @typedef {import('../read/index.mjs').Table} Table */

const DATED_NAME = /^(\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[-+]\d\d:\d\d))?)(?:\s?[_-](.+))?/
/** Latin letters that are not a plain letter with an accent. */
const SPELT = new Map(
  Object.entries({ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', đ: 'd', ð: 'd', þ: 'th', ł: 'l', ı: 'i' }),
)

/**
 * @param {string} name Below content/, without its language.
 * @param {Table} data
 * @param {string} prefix The language's folder, or "".
 * @param {Table} settings
 * @returns {{ path?: string, date?: string }} No path if only Zola's tables could spell it.
 */
export function zolaPlace(name, data, prefix, settings) {
  const { dir, name: own } = posix.parse(name)
  if (own === '_index' || name === 'index.md') return { path: posix.join('/', prefix, dir, '/') }
  const { dir: folder, base: stem } = own === 'index' ? posix.parse(dir) : { dir, base: own }
  const [, day, rest] = DATED_NAME.exec(stem) ?? []
  const date = text(data.date) ?? day
  const path = text(data.path)?.trim()
  if (path) return { path: posix.join('/', path, '/'), date }

  const { paths, paths_keep_dates: keepsDates } = table(settings.slugify)
  const slug = slugify(text(data.slug) ?? (isYes(keepsDates) ? stem : (rest ?? stem)), text(paths))
  return { path: slug && posix.join('/', prefix, folder, slug, '/'), date }
}

/**
 * @param {string} words
 * @param {string} [strategy]
 */
function slugify(words, strategy) {
  if (strategy === 'off') return words
  if (strategy === 'safe') return words.replace(/[ .]+$/, '').replace(/[<>:"/\\|?*]/g, '')
  const latin = words
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/./gu, (letter) => SPELT.get(letter) ?? letter)
  // Zola spells other scripts and symbols in Latin letters: 日本 is ri-ben.
  if (/[^ -~\p{Pd}‘’“”]/u.test(latin)) return undefined
  return latin.replace(/[^a-z\d]+/g, '-').replace(/^-|-$/g, '')
}
