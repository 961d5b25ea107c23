import type { Settings } from '../config/index.ts'
import { type Format, MEDIA_TYPES } from '../rss/index.ts'

export interface ListedFeed {
  /** An alias is the main feed at an old address: it is published, and not advertised. */
  kind: 'main' | 'podcast' | 'tag' | 'alias'
  /** A path of plugins/urls. */
  path: string
  title: string
  format: Format
  /** Its media type. */
  type: string
  /** The path of the page whose posts it holds: the home page, or a tag's page. */
  page: string
}

/** Every feed that a blog with these settings and tags publishes. The main RSS feed is first. */
export function listFeeds(
  { title, feed, podcast }: Settings,
  tags: { name: string; path: string }[] = [],
): ListedFeed[] {
  const feeds = new Map<string, ListedFeed>()
  function add(kind: ListedFeed['kind'], path: string, format: Format, more = {}): void {
    if (feeds.has(path)) return
    feeds.set(path, { kind, path, format, type: MEDIA_TYPES[format], title, page: '/', ...more })
  }

  add('main', '/feed.xml', 'rss')
  add('main', '/atom.xml', 'atom')
  add('main', '/feed.json', 'json')
  if (podcast) add('podcast', '/podcast.xml', 'rss', { title: podcast.title ?? title })
  for (const { name, path } of tags) {
    add('tag', `${path}feed.xml`, 'rss', { title: `${title}: ${name}`, page: path })
  }
  for (const alias of feed.aliases) {
    if (typeof alias === 'string') add('alias', alias, formatOf(alias))
    else add('alias', alias.path, alias.format)
  }
  return [...feeds.values()]
}

function formatOf(path: string): Format {
  if (/\bjson\/?$/i.test(path)) return 'json'
  return /\batom(\.xml|\/)?$/i.test(path) ? 'atom' : 'rss'
}
