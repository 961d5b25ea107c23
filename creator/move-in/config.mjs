// The old site's settings, as those of blog.config.ts.
import { DEFAULT_PATTERN, MAIN_FEEDS, toPath } from './addresses.mjs'
import { isTimeZone } from './read/index.mjs'

const DEFAULT_FEED_LIMIT = 20
const LANGUAGE_TAG = /^[a-z]{2,3}(-[a-z]{4})?(-([a-z]{2}|\d{3}))?$/i

/**
 * @param {import('./types.mjs').Site} site
 * @param {string} pattern
 * @param {import('./report.mjs').Note} note
 * @returns {import('../create.mjs').Config}
 */
export function toConfig({ facts, feeds, feedLimit = Infinity }, pattern, note) {
  /**
   * @param {string} key
   * @param {string | undefined} value
   * @param {boolean} isValid
   */
  function checked(key, value, isValid) {
    if (!value || isValid) return value
    note('changed', 'blog.config.ts', `"${value}" cannot be the ${key}. Set that yourself.`)
    return undefined
  }
  const language = facts.language?.replaceAll('_', '-')
  const aliases = feedAliases(feeds)
  // A longer feed than before would send older posts to recent subscribers.
  const limit = feedLimit < DEFAULT_FEED_LIMIT ? feedLimit : undefined

  const config = {
    ...facts,
    title: facts.title?.trim(),
    description: facts.description?.replace(/\s+/g, ' ').trim(),
    language: checked('language', language, LANGUAGE_TAG.test(language ?? '')),
    timeZone: checked('timeZone', facts.timeZone, isTimeZone(facts.timeZone)),
    permalink: pattern === DEFAULT_PATTERN ? undefined : pattern,
    feed: (aliases ?? limit) && { limit, aliases },
  }
  return Object.fromEntries(Object.entries(config).filter(([, value]) => value))
}

/** @param {import('./types.mjs').FeedAddress[]} feeds Of two at one path, the first counts. */
function feedAliases(feeds) {
  const aliases = feeds
    .map(({ path, format }) => ({ path: toPath(path), format }))
    .filter(({ path }, index, all) => all.findIndex((other) => other.path === path) === index)
    .filter(({ path }) => !MAIN_FEEDS.includes(path))
    .map((feed) => (feed.format === 'rss' && !/atom|json/i.test(feed.path) ? feed.path : feed))
  return aliases.length ? aliases : undefined
}
