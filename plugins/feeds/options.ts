import type { Blog } from '../config/index.ts'
import type { FeedOptions, OptionsMeta, RssItem } from '../rss/index.ts'
import { tagPath } from '../urls/index.ts'
import { type ListedFeed, listFeeds } from './list.ts'

/** The blog's settings, as the options of plugins/rss. */
export function feedOptions(blog: Blog): OptionsMeta {
  const { title, description, language, author } = blog.settings
  const paths = new Map<string, string>()
  const pathOfTag = (name: string): string =>
    paths.get(name) ?? (paths.set(name, tagPath(name)), pathOfTag(name))

  function tagsOf(items: RssItem[]): { name: string; path: string }[] {
    // The items are newest first, so the oldest post's spelling is the one that stays.
    const names = new Map<string, string>()
    for (const item of items) {
      const tags = tagsIn(item)
      for (let index = tags.length; index--;) names.set(pathOfTag(tags[index]!), tags[index]!)
    }
    return [...names].map(([path, name]) => ({ path, name }))
  }

  function optionsOf({ kind, path, format, title, page }: ListedFeed): FeedOptions {
    const { settings, urls } = blog
    const { limit, fullText } = settings.feed
    // A link with no origin follows the dev server.
    const channel = { title, link: urls.href(page), id: urls.id(page) }
    const feed = { fileName: path.slice(1), format, limit, fullText, channel }
    if (kind === 'tag') {
      return { ...feed, filter: (item) => tagsIn(item).some((name) => pathOfTag(name) === page) }
    }
    if (kind !== 'podcast' || !settings.podcast) return feed

    const { image, description = settings.description } = settings.podcast
    const cover = URL.canParse(image)
      ? image
      : urls.href(image.replace(/^(\.?\/)?(public\/)?/, '/'))
    return {
      ...feed,
      // An episode that leaves the feed leaves the directories too.
      limit: Infinity,
      filter: (item) => !!item.enclosure,
      channel: { ...channel, description, podcast: { ...settings.podcast, image: cover } },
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
    feeds: (items) => listFeeds(blog.settings, tagsOf(items)).map(optionsOf),
    onProblem(problem) {
      // plugins/pages says this better: it looks at every post and names both files.
      if (problem.kind !== 'shared id') blog.problems.push(problem)
    },
  }
}

function tagsIn({ category = [] }: RssItem): string[] {
  return typeof category === 'string' ? [category] : category
}
