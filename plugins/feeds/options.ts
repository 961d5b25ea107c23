import type { Blog } from '../config/index.ts'
import { dropForbidden, type FeedOptions, type OptionsMeta, type RssItem } from '../rss/index.ts'
import { tagPath } from '../urls/index.ts'
import { type ListedFeed, listFeeds } from './list.ts'
import { coverPath } from './podcast.ts'

/** The blog's settings, as the options of plugins/rss. */
export function feedOptions(blog: Blog): OptionsMeta {
  // checks.ts reports what is dropped here, and can name the line.
  const settings = dropForbidden(blog.settings)
  const { title, description, language, author, podcast } = settings
  const tagPaths = new Map<string, string>()

  function pathOfTag(name: string): string {
    if (!tagPaths.has(name)) tagPaths.set(name, tagPath(name))
    return tagPaths.get(name)!
  }

  /** The items are newest first, so each tag is left with the oldest post's spelling. */
  function tagsOf(items: RssItem[]): { name: string; path: string }[] {
    const names = new Map<string, string>()
    for (const item of items) {
      for (const name of tagsIn(item).toReversed()) names.set(pathOfTag(name), name)
    }
    return [...names].map(([path, name]) => ({ path, name: dropForbidden(name) }))
  }

  function optionsOf({ kind, path, format, title, page }: ListedFeed): FeedOptions {
    const { limit, fullText } = settings.feed
    // A link with no origin follows the dev server.
    const channel = { title, link: blog.urls.href(page), id: blog.urls.id(page) }
    const feed = { fileName: path.slice(1), format, limit, fullText, channel }
    if (kind === 'tag') {
      return { ...feed, filter: (item) => tagsIn(item).some((name) => pathOfTag(name) === page) }
    }
    if (kind !== 'podcast' || !podcast) return feed

    const cover = coverPath(podcast.image)
    return {
      ...feed,
      // An episode that leaves the feed leaves the podcast directories too.
      limit: Infinity,
      filter: (item) => item.enclosure !== undefined,
      channel: {
        ...channel,
        description: podcast.description ?? description,
        podcast: { ...podcast, image: cover ? blog.urls.href(cover) : podcast.image },
      },
    }
  }

  return {
    mode: 'meta',
    channel: {
      title,
      description,
      language,
      author,
      generator: true,
      get link() {
        return blog.urls.absolute('/')
      },
    },
    feeds: (items) => listFeeds(settings, tagsOf(items)).map(optionsOf),
    onProblem(problem) {
      // plugins/pages says this better: it looks at every post and names both files.
      if (problem.kind !== 'shared id') blog.problems.push(problem)
    },
  }
}

function tagsIn({ category = [] }: RssItem): string[] {
  return typeof category === 'string' ? [category] : category
}
