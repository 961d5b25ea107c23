import { isSame, merge, savedLike } from './merge.mjs'

/**
 * @typedef {import('../release.mjs').Files} Files
 * @typedef {(file: string) => Buffer | undefined} Read
 *
 * @typedef {object} Step
 * @property {'add' | 'replace' | 'merge' | 'remove' | 'keep' | 'conflict'} action
 * @property {string} file
 * @property {string} [note]
 * @property {{ to: string, data: Buffer }} [write]
 */

/**
 * @param {Files} given What the blog received last time.
 * @param {Files} coming What this version gives.
 * @param {Read} readBlog
 * @returns {Step[]} Removals first.
 */
export function planFiles(given, coming, readBlog) {
  const dropped = [...given]
    .filter(([file]) => !coming.has(file))
    .flatMap(([file, base]) => planRemoval(file, base, readBlog(file)) ?? [])

  // On macOS and Windows, a file whose name only changed case would be found under its old one.
  const removed = dropped.filter(({ action }) => action === 'remove')
  const gone = new Set(removed.map(({ file }) => file.toLowerCase()))
  /** @type {Read} */
  const read = (file) => (gone.has(file.toLowerCase()) ? undefined : readBlog(file))

  const rest = [...coming].flatMap(([file, next]) => plan(file, given.get(file), next, read) ?? [])
  return [...dropped, ...rest]
}

/**
 * @param {string} file
 * @param {Buffer} base
 * @param {Buffer | undefined} own
 * @returns {Step | undefined}
 */
function planRemoval(file, base, own) {
  if (!own) return undefined
  if (isSame(own, base)) return { action: 'remove', file }
  return { action: 'keep', file, note: 'Feedleaf no longer has it, but you edited it' }
}

/**
 * @param {string} file
 * @param {Buffer | undefined} base
 * @param {Buffer} next
 * @param {Read} read
 * @returns {Step | undefined}
 */
function plan(file, base, next, read) {
  const own = read(file)
  if (isSame(own, next)) return undefined
  if (!own && !base) return { action: 'add', file, write: { to: file, data: next } }
  if (!own) {
    if (isSame(base, next)) return undefined
    return { action: 'keep', file, note: 'you deleted it, and it stays deleted' }
  }
  if (isSame(own, base)) {
    return { action: 'replace', file, write: { to: file, data: savedLike(own, next) } }
  }

  // While the copy from an earlier conflict is there, the owner's file lacks that version's
  // changes, and merging only the later ones into it would hide that.
  const beside = placeBeside(file, [base, next], read)
  const isUnsettled = base && isSame(read(beside), base)
  if (base && !isUnsettled) {
    if (isSame(base, next)) return undefined
    const data = merge(own, base, next)
    if (data) return { action: 'merge', file, write: { to: file, data } }
  }
  const note = `yours is kept; the new one is ${beside}`
  return { action: 'conflict', file, note, write: { to: beside, data: next } }
}

/**
 * The first of file.new, file.new2 and so on that holds nothing of the owner's.
 * @param {string} file
 * @param {(Buffer | undefined)[]} ours
 * @param {Read} read
 */
function placeBeside(file, ours, read) {
  for (let number = 1; ; number++) {
    const name = `${file}.new${number > 1 ? number : ''}`
    const present = read(name)
    if (!present || ours.some((data) => isSame(present, data))) return name
  }
}
