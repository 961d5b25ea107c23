export { feedChecksPlugin } from './checks.ts'
export { type ListedFeed, listFeeds } from './list.ts'
export { feedOptions } from './options.ts'
