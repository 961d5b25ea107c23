import path from 'node:path'
import { createMarkdownRenderer, type MarkdownEnv, type Plugin, type SiteConfig } from 'vitepress'
import type { RssItem } from '../../../plugins/rss/index.ts'

/** Leaves a feed item on the module of each post, rendered by VitePress's own Markdown. */
export function postItems(): Plugin {
  let config: SiteConfig

  return {
    name: 'post-items',
    // Before VitePress turns the Markdown into a Vue component.
    enforce: 'pre',
    configResolved(resolved) {
      config = (resolved as unknown as { vitepress: SiteConfig }).vitepress
    },
    async transform(source, id) {
      const { srcDir, site, cleanUrls = false } = config
      const relativePath = path.posix.relative(srcDir, id)
      if (!/^posts\/.*\.md$/.test(relativePath)) return null

      const markdown = await createMarkdownRenderer(srcDir, config.markdown, site.base)
      const env: MarkdownEnv = { path: id, relativePath, cleanUrls }
      const content = markdown.render(source, env)
      const { title = env.title, date, description } = env.frontmatter ?? {}
      const rssItem: RssItem = {
        title: String(title),
        link: site.base + relativePath.replace(/\.md$/, cleanUrls ? '' : '.html'),
        pubDate: new Date(date as string),
        summary: description as string | undefined,
        content,
      }
      return { meta: { rssItem } }
    },
  }
}
