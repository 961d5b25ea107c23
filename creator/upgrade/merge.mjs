// Editors and git change line endings and byte-order marks unasked, so neither counts as an edit.
import { diff3Merge } from 'node-diff3'

/** The UTF-8 byte-order mark as it reads in Latin-1, which keeps any other bytes as they are. */
const BOM = '\xEF\xBB\xBF'

/**
 * @param {Buffer | undefined} one
 * @param {Buffer | undefined} other
 */
export function isSame(one, other) {
  if (!one || !other) return one === other
  return isBinary(one) ? one.equals(other) : plain(one) === plain(other)
}

/**
 * @param {Buffer} own The owner's file.
 * @param {Buffer} base What both it and `next` were made from.
 * @param {Buffer} next
 * @returns {Buffer | undefined} With both sets of changes, or undefined if they conflict.
 */
export function merge(own, base, next) {
  if ([own, base, next].some(isBinary)) return undefined
  const regions = diff3Merge(lines(own), lines(base), lines(next))
  if (regions.some((region) => region.conflict)) return undefined
  const text = regions.flatMap((region) => region.ok ?? []).join('\n')
  return savedLike(own, Buffer.from(text, 'latin1'))
}

/**
 * `data` with the line endings and byte-order mark that `model` has.
 * @param {Buffer} model
 * @param {Buffer} data
 */
export function savedLike(model, data) {
  if (isBinary(model) || isBinary(data)) return data
  const mark = model.toString('latin1', 0, BOM.length) === BOM ? BOM : ''
  const ending = model.includes('\r\n') ? '\r\n' : '\n'
  return Buffer.from(mark + lines(data).join(ending), 'latin1')
}

/** @param {Buffer} data */
function lines(data) {
  return plain(data).split('\n')
}

/** @param {Buffer} data */
function plain(data) {
  const text = data.toString('latin1').replaceAll('\r\n', '\n')
  return text.startsWith(BOM) ? text.slice(BOM.length) : text
}

/** @param {Buffer} data */
function isBinary(data) {
  return data.includes(0)
}
