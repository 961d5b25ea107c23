import matter from 'gray-matter'
import MarkdownIt from 'markdown-it'
import type { Plugin } from 'vite'
import type { RssItem } from '../../plugins/rss/index.ts'

const markdown = new MarkdownIt({ html: true })

/** Leaves a feed item on the module of each post. */
export function postItems(): Plugin {
  return {
    name: 'post-items',
    // Before vite-plugin-md turns the Markdown into a Vue component.
    enforce: 'pre',
    transform(source, id) {
      const slug = /\/posts\/([^/]+)\.md$/.exec(id)?.[1]
      if (!slug) return null
      // Without options, gray-matter remembers broken front matter as empty.
      const { data, content } = matter(source, {})
      const rssItem: RssItem = {
        title: data.title,
        link: `/?post=${encodeURIComponent(slug)}`,
        pubDate: data.date,
        summary: data.description,
        content: markdown.render(content),
      }
      return { meta: { rssItem } }
    },
  }
}
