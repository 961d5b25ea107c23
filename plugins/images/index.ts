import { readFile } from 'node:fs/promises'
import type { Plugin } from 'vite'
import type { Blog } from '../config/index.ts'
import type { SiteApi } from '../pages/index.ts'

export type { Media } from './types.ts'

export function imagesPlugin(blog: Blog): Plugin & { api: SiteApi } {
  return {
    name: 'feedleaf:images',
    api: {
      prefix: '/media/',
      outputs: (site) =>
        [...site.posts, ...site.pages]
          .flatMap((page) => page.media)
          .map(({ file, path }) => ({ path, render: () => readFile(`${blog.root}/${file}`) })),
    },
  }
}
