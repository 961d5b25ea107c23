export { claimsOf, findClashes, findSharedIds } from './clashes.ts'
export { pagesPlugins, type PagesApi } from './plugin.ts'
export type { AssetHref, Output, Route, Site, SiteApi, Tag, Theme } from '../site/index.ts'
