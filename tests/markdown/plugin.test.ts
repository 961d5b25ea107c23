import { expect, test } from '@playwright/test'
import { parseRssFeed } from 'feedsmith'
import { makeBlog, post } from '../support/blog.ts'

test("a post reaches the feed through its module's meta.rssItem, and a page has none", async () => {
  const blog = makeBlog({
    'content/posts/tea.md': post({ title: 'Tea', date: '2024-03-01' }, 'The *whole* text.'),
    'content/about.md': post({ title: 'About' }),
    'spy.config.ts': `import config from './vite.config.ts'
      config.plugins.push({
        name: 'spy',
        transform(_code, id) {
          const item = this.getModuleInfo(id)?.meta.rssItem
          if (item) return { meta: { rssItem: { ...item, title: 'Meta: ' + item.content.trim() } } }
        },
      })
      export default config`,
  })
  const title = 'Meta: <p>The <em>whole</em> text.</p>'
  try {
    await blog.build(['--config', 'spy.config.ts'])
    const dev = await blog.dev(['--config', 'spy.config.ts'])
    for (const xml of [blog.read('dist/feed.xml'), await (await dev.fetch('feed.xml')).text()]) {
      expect(parseRssFeed(xml).items.map((entry) => entry.title)).toEqual([title])
    }
  } finally {
    await blog.remove()
  }
})
