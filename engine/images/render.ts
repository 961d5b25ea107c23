import { readFile } from 'node:fs/promises'
import { posix } from 'node:path'
import { cacheStore } from '../cache/index.ts'
import type { Blog } from '../config/index.ts'
import { ProblemsError } from '../problems/index.ts'
import type { Media } from '../site/index.ts'
import { encode } from './encode.ts'
import { damaged } from './problems.ts'
import { contentHash, PICTURE_NAME } from './names.ts'
import { MEDIA } from './versions.ts'

const openCached = cacheStore('images', 'sharp')

/** The bytes that are published for `media`. */
export async function render(media: Media, { root, cacheDir }: Blog): Promise<Uint8Array> {
  const { file, path, width, svg } = media
  const read = async (): Promise<Buffer> => (svg ? Buffer.from(svg) : readFile(`${root}/${file}`))
  if (!PICTURE_NAME.test(path) || path.endsWith('.svg')) return read()

  // `dir` holds the content hash. The key omits the file name, so a renamed picture stays cached.
  const { dir, ext } = posix.parse(path)
  const entry = openCached(cacheDir, `${dir} ${width} ${ext}`)
  const cached = entry.read()
  if (cached) return cached

  const bytes = await read()
  const encoded = await encode(bytes, media).catch(() => {
    throw new ProblemsError([{ severity: 'error', file, ...damaged('This file') }])
  })
  // If the file changed after it was inspected, do not cache the new picture under the old hash.
  if (dir === MEDIA + contentHash([bytes])) entry.write(encoded)
  return encoded
}
