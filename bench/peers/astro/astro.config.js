import sitemap from '@astrojs/sitemap'

export default {
  site: 'https://blog.test/',
  integrations: [sitemap()],
  markdown: { syntaxHighlight: 'prism' },
}
