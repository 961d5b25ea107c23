// What can be told of a file from its name, and the name that its content gives it.
import { createHash } from 'node:crypto'

export const PICTURE_NAME = /\.(jpe?g|jfif|a?png|gif|webp|avif|tiff?|svg)$/i
/** Photos that may hold a location, and that sharp cannot read. */
export const CAMERA_FORMAT = /\.(hei[cf]|hif|jxl|dng|cr[23]|nef|arw|raf|orf|rw2)$/i

/** The folder name in /media/<hash>/. It is part of published addresses, so it must not change. */
export function contentHash(parts: Iterable<Uint8Array>): string {
  const hash = createHash('sha256')
  for (const part of parts) hash.update(part)
  return hash.digest('hex').slice(0, 12)
}
