// Settings and front matter may hold anything, so each value is read as the type that is wanted.
import { parse as parseToml } from 'smol-toml'
import { parseDocument } from 'yaml'

/** @typedef {Record<string, unknown>} Table */

/**
 * @param {import('./folder.mjs').Folder} folder
 * @param {string} file
 * @returns {Table}
 */
export function readSettings(folder, file) {
  const written = new TextDecoder().decode(folder.read(file))
  try {
    return file.endsWith('.toml') ? parseToml(written) : parseYaml(written)
  } catch (error) {
    const { line, linePos, message } =
      /** @type {Error & { line?: number, linePos?: [{ line: number }] }} */ (error)
    const place = `${folder.at(file)}:${line ?? linePos?.[0].line ?? 1}`
    const cause = message.replace(/( at line \d+.*)?\n[^]*/, '')
    throw new Error(`${place}  ${cause}. Addresses depend on this file, so mend it and try again.`)
  }
}

/**
 * Reads JSON too. Every value stays the text that was typed.
 * @param {string} written
 */
export function parseYaml(written) {
  const document = parseDocument(written, { schema: 'failsafe', uniqueKeys: false, merge: true })
  if (document.errors[0]) throw document.errors[0]
  return table(document.toJS())
}

/** @param {unknown} value */
export function text(value) {
  if (value instanceof Date) return value.toISOString()
  if (value === undefined || typeof value === 'object') return undefined
  return /^(~|null|)$/.test(String(value).trim()) ? undefined : String(value)
}

/**
 * @param {unknown} value
 * @returns {unknown[]}
 */
export function list(value) {
  return [value ?? []].flat(2)
}

/** @param {unknown} value */
export function texts(value) {
  return list(value).flatMap((item) => text(item) ?? [])
}

/** @param {unknown} value */
export function table(value) {
  return isTable(value) ? value : {}
}

/** @param {unknown} value */
export function isYes(value) {
  return /^(true|yes|y|on|t|1)$/i.test(text(value) ?? '')
}

/** @param {unknown} value */
export function isNo(value) {
  return /^(false|no|n|off|f|0)$/i.test(text(value) ?? '')
}

/**
 * @param {Table} values
 * @returns {Table}
 */
export function lowerKeys(values) {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [
      key.toLowerCase(),
      isTable(value) ? lowerKeys(value) : value,
    ]),
  )
}

/**
 * @param {Table} under
 * @param {Table} over
 * @returns {Table}
 */
export function merge(under, over) {
  const merged = Object.entries(over).map(([key, value]) => [
    key,
    isTable(value) ? merge(table(under[key]), value) : value,
  ])
  return { ...under, ...Object.fromEntries(merged) }
}

/**
 * @param {unknown} value
 * @returns {value is Table}
 */
function isTable(value) {
  return typeof value === 'object' && !!value && !Array.isArray(value) && !(value instanceof Date)
}
