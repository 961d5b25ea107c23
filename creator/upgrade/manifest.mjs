// package.json is merged key by key, since package managers rewrite its lines.
import { savedLike } from './merge.mjs'

const FILE = 'package.json'
const FIELDS = /** @type {const} */ (['engines', 'scripts', 'dependencies'])

/**
 * @typedef {import('./files.mjs').Step} Step
 * @typedef {import('../release.mjs').PackageFields} PackageFields
 * @typedef {Partial<PackageFields> & {
 *   devDependencies?: Record<string, string>,
 *   packageManager?: string
 * }} Manifest
 */

/**
 * @param {Buffer} data
 * @returns {Manifest}
 */
export function readManifest(data) {
  try {
    return JSON.parse(data.toString().trim())
  } catch (error) {
    throw new Error(
      `${FILE} cannot be read: ${/** @type {Error} */ (error).message}. Mend it first.`,
    )
  }
}

/**
 * @param {Buffer} data The owner's package.json.
 * @param {PackageFields} given
 * @param {PackageFields} coming
 * @param {(name: string) => boolean} isUsed Whether the owner's code imports a package.
 * @returns {Step[]}
 */
export function planManifest(data, given, coming, isUsed) {
  const manifest = readManifest(data)
  /** @type {Step[]} */
  const kept = []
  const changes = []

  for (const field of FIELDS) {
    for (const key of Object.keys({ ...given[field], ...coming[field] })) {
      const isPackage = field === 'dependencies'
      const section = isPackage && manifest.devDependencies?.[key] ? 'devDependencies' : field
      const [own, base, next] = [manifest[section]?.[key], given[field][key], coming[field][key]]
      if (next === base || next === own) continue

      const name = isPackage ? key : `${field}.${key}`
      const isOurs = own === base || (isPackage && own && next && isOlder(own, next))
      if (isOurs && (next || !isPackage || !isUsed(key))) {
        const entries = Object.entries({ ...manifest[section], [key]: next })
        if (isPackage) entries.sort(([one], [other]) => one.localeCompare(other, 'en'))
        // JSON leaves out a key whose value is undefined.
        manifest[section] = /** @type {Record<string, string>} */ (Object.fromEntries(entries))
        changes.push(next ? `${name} ${next}` : `no ${name}`)
      } else {
        const ours = next ? `Feedleaf's is now ${next}` : 'Feedleaf no longer needs it'
        kept.push({ action: 'keep', file: FILE, note: `${name} stays as you have it; ${ours}` })
      }
    }
  }
  if (!changes.length) return kept

  const indent = /^[ \t]+/m.exec(data.toString())?.[0] ?? 2
  const merged = savedLike(data, Buffer.from(`${JSON.stringify(manifest, null, indent)}\n`))
  const write = { to: FILE, data: merged }
  return [{ action: 'merge', file: FILE, note: changes.join(', '), write }, ...kept]
}

/**
 * False for what is no plain version or range, such as a git address.
 * @param {string} version
 * @param {string} other
 */
export function isOlder(version, other) {
  const [one, two] = [version, other].map((text) => /^[\^~]?(\d+(\.\d+)*)/.exec(text)?.[1])
  return !!one && !!two && one.localeCompare(two, 'en', { numeric: true }) < 0
}
