export { markdownPlugin, type MarkdownApi } from './plugin.ts'
export { type ContentModule, contentModulesIn } from './modules.ts'
export type { Page, Post } from './post.ts'
export { findSourceFiles } from './files.ts'
