// plugin.ts runs in every build and in dev. The other checks run only in `npm run check`: see command.ts.
export { collapseAccepted } from './accepted.ts'
export { checksPlugin } from './plugin.ts'

// The editor runs these on a post before it is saved.
export {
  findDeadLinks,
  headerLinks,
  isBroken,
  type LinkTargets,
  loosePath,
  quote,
  SAME_DOMAIN_LINK,
} from './links.ts'
export { matchPosts } from './guard/match-posts.ts'
export { findBrokenUrls } from './output/broken-urls.ts'
export { referencesInHtml } from './output/references.ts'
