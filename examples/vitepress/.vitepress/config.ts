import { defineConfig } from 'vitepress'
import { rssPlugin } from '../../../plugins/rss/index.ts'
import { postItems } from './post-items.ts'

const title = 'Kitchen notes'
const description = 'A VitePress site with a live feed'
const base = '/notes/'

export default defineConfig({
  title,
  description,
  base,
  head: [['link', { rel: 'alternate', type: 'application/rss+xml', href: `${base}feed.xml` }]],
  vite: {
    plugins: [
      postItems(),
      rssPlugin({
        mode: 'meta',
        channel: { title, description, link: `https://example.org${base}` },
      }),
    ],
  },
})
