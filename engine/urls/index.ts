// Every URL is made here. Other code passes around *paths*: decoded, relative to the blog's base
// and with a leading slash, such as "/posts/smørbrød/".
export { createUrls, type Urls } from './addresses.ts'
export { cardPath, CARDS } from './cards.ts'
export {
  decodeIfEncoded,
  expandPermalink,
  homePath,
  outputFile,
  pagedPath,
  parsePath,
  searchPath,
  tagPageOf,
  tagPath,
  unfitForWindows,
} from './paths.ts'
export { slugify, tagSlug } from './slugs.ts'
