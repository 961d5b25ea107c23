// What the editor runs on a post before it is saved. It is not in index.ts, which every build loads.
export { matchPosts } from './guard/match-posts.ts'
export {
  findDeadLinks,
  isBroken,
  type LinkTargets,
  loosePath,
  quote,
  SAME_DOMAIN_LINK,
} from './links.ts'
export { findBrokenUrls } from './output/broken-urls.ts'
export { referencesInHtml } from './output/references.ts'
