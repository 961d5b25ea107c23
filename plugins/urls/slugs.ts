// Slugs end up in feed ids, so what these functions return for a given text must never change.
import { createHash } from 'node:crypto'

const MAX_LENGTH = 60
const SPOKEN: Record<string, string> = { '+': 'plus', '#': 'sharp', '&': 'and', '@': 'at' }
/** Windows takes a file of such a name for a device, whatever its extension. */
export const DEVICE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³])(?=\.|$)/i

/** A slug for a file name or a title. Letters of every script are kept. */
export function slugify(text: string): string {
  const slug = fold(text)
    .replace(/[^\p{L}\p{M}\p{N}_.]+/gu, '-')
    .replace(/^[-.]+|[-.]+$/g, '')
  return slug.replace(DEVICE, '$&_') || fingerprint(text)
}

/**
 * A tag's slug depends on that tag alone. Tags that differ only in case or in the separator between
 * words share one; a symbol that is left out is made up for by a fingerprint.
 */
export function tagSlug(tag: string): string {
  const words = fold(tag)
    .replace(/^\./, 'dot ')
    .replace(/^-+|(?<!-)-+$/g, (signs) => ' minus '.repeat(signs.length))
    .replace(/[+#&@]/g, (symbol) => ` ${SPOKEN[symbol]} `)
    .split(/[\s\-_./]+/)
    .filter(Boolean)
    .join('-')
  const letters = words
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .filter(Boolean)
    .join('-')
  const slug = [...letters].slice(0, MAX_LENGTH).join('')
  if (slug && slug === words) return slug.replace(DEVICE, '$&_')
  return [slug, fingerprint(words || tag)].filter(Boolean).join('-')
}

function fold(text: string): string {
  return text.toLowerCase().replace(/['’]/g, '').normalize()
}

function fingerprint(text: string): string {
  return createHash('sha256').update(text.normalize()).digest('hex').slice(0, 6)
}
