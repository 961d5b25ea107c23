import { defineConfig } from 'vite'
import config from './blog.config.ts'
import { cardsPlugin } from './plugins/cards/index.ts'
import { checksPlugin } from './plugins/checks/index.ts'
import { configPlugin, openBlog } from './plugins/config/index.ts'
import { feedChecksPlugin, feedOptions } from './plugins/feeds/index.ts'
import { hostsPlugin } from './plugins/hosts/index.ts'
import { imagesPlugin } from './plugins/images/index.ts'
import { markdownPlugin } from './plugins/markdown/index.ts'
import { pagesPlugins } from './plugins/pages/index.ts'
import { readerPlugin } from './plugins/reader/index.ts'
import { rssPlugin } from './plugins/rss/index.ts'
import { searchPlugin } from './plugins/search/index.ts'
import { sitemapPlugin } from './plugins/sitemap/index.ts'

// The table of contents of the engine. Your settings are in blog.config.ts.
const blog = openBlog(config, import.meta.dirname)
const markdown = markdownPlugin(blog)
const rss = rssPlugin({ ...feedOptions(blog), modules: markdown.api.modules })
const pages = pagesPlugins(blog, markdown.api)

export default defineConfig({
  plugins: [
    configPlugin(blog), // url -> Vite's base
    markdown, // content/**.md -> modules with meta.post and meta.rssItem
    rss, // meta.rssItem -> feeds
    pages, // meta.post + src/ -> HTML
    imagesPlugin(blog), // files beside posts -> /media/
    searchPlugin(blog), // posts -> /pagefind/
    cardsPlugin(blog), // titles -> pictures for link previews
    sitemapPlugin(), // pages -> sitemap.xml and robots.txt
    hostsPlugin(blog), // aliases -> redirects, and headers for the host
    checksPlugin(blog), // dead links and missing images -> warnings
    feedChecksPlugin(blog), // the podcast's cover and category
    readerPlugin(blog, { markdown: markdown.api, rss: rss.api, pages: pages.api }), // /__feed/
  ],
})
