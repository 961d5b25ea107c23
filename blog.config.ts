import type { BlogConfig } from './plugins/config/index.ts'

// Every setting is described in docs/configuration.md, and your editor completes them.
export default {
  title: 'Feedleaf',
  description: 'A quiet place to write, and a feed that keeps its promises.',
  // Set this before you publish. Feed readers know each post by its address under it.
  url: 'https://example.com/',
  author: '',
  language: 'en',
  timeZone: 'UTC',
} satisfies BlogConfig
