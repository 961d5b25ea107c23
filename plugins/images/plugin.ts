import { readFile } from 'node:fs/promises'
import { posix } from 'node:path'
import { isFileLoadingAllowed, type Plugin } from 'vite'
import type { Blog } from '../config/index.ts'
import type { SiteApi } from '../pages/index.ts'
import { ProblemsError } from '../problems/index.ts'
import { cacheEntry } from './cache.ts'
import { encode } from './encode.ts'
import { damaged } from './faults.ts'
import { hashOf, PICTURE_NAME } from './inspect.ts'
import type { Media } from './types.ts'
import { MEDIA } from './versions.ts'

/** Publishes the files that posts refer to. A picture is encoded when it is first asked for. */
export function imagesPlugin(blog: Blog): Plugin & { api: SiteApi } {
  let isServed = (_file: string): boolean => true

  return {
    name: 'feedleaf:images',
    api: {
      outputs({ posts, pages }) {
        const all = [...posts, ...pages].flatMap((page) => page.media)
        return [...new Map(all.map((media) => [media.path, media])).values()]
          .filter(({ file }) => isServed(file))
          .map((media) => ({ path: media.path, render: () => render(media, blog) }))
      },
    },
    // The owner may have told Vite to deny more than it does by default.
    configureServer({ environments }) {
      const { config } = environments.client
      isServed = (file) => isFileLoadingAllowed(config, `${blog.root}/${file}`)
    },
  }
}

async function render(media: Media, { root, cacheDir }: Blog): Promise<Uint8Array> {
  const { file, path, width } = media
  if (!PICTURE_NAME.test(path) || path.endsWith('.svg')) return readFile(`${root}/${file}`)

  // The folder is named after the content. With the name left out, a renamed file is not redone.
  const { dir, ext } = posix.parse(path)
  const entry = cacheEntry(cacheDir, `${dir} ${width} ${ext}`)
  const cached = entry.read()
  if (cached) return cached

  const bytes = await readFile(`${root}/${file}`)
  const encoded = await encode(bytes, media).catch(() => {
    throw new ProblemsError([{ severity: 'error', file, ...damaged('This file') }])
  })
  // A file that was replaced a moment ago must not be stored under the name of its old content.
  if (dir === MEDIA + hashOf([bytes])) entry.write(encoded)
  return encoded
}
