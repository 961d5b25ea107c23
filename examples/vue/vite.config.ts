import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import markdown from 'vite-plugin-md'
import { rssPlugin } from '../../plugins/rss/index.ts'
import { postItems } from './post-items.ts'

export default defineConfig({
  plugins: [
    postItems(),
    markdown(),
    vue({ include: [/\.vue$/, /\.md$/] }),
    rssPlugin({
      mode: 'meta',
      channel: {
        title: 'Kitchen notes',
        description: 'A Vue app with a live feed',
        link: 'https://example.org/',
      },
    }),
  ],
})
