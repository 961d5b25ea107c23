import type { Blog } from '../config/index.ts'
import { type ListedFeed, listFeeds } from '../feeds/index.ts'
import type { MarkdownApi } from '../markdown/index.ts'
import type { PagesApi } from '../pages/index.ts'
import { formatProblem, isError, type Problem } from '../problems/index.ts'
import { atomId, type Feed, type Format, type RssApi } from '../rss/index.ts'

export interface Engine {
  markdown: MarkdownApi
  rss: RssApi
  pages: PagesApi
}

/** What a feed does not say of itself. The browser fetches the feed as any subscriber would. */
export interface Report {
  feeds: FeedChoice[]
  feed: FeedChoice
  origins: Origin[]
  /** The problems that belong to no entry, such as the error that keeps a post out of the feed. */
  problems: Problem[]
}

export interface FeedChoice {
  kind: ListedFeed['kind']
  path: string
  href: string
  title: string
  format: Format
}

/** Where an entry came from. */
export interface Origin {
  /** As this feed's format carries it. */
  id: string
  file?: string
  held?: string
  problems: Problem[]
}

/** About the feed at `path`, or the main feed if there is none there. */
export async function reportOn(
  path: string | null,
  drafts: boolean,
  { settings, urls, problems: ofSettings, placeOf }: Blog,
  { rss, pages }: Engine,
): Promise<Report> {
  const feeds = await rss.feeds({ drafts })
  const feed = feeds.find(({ fileName }) => `/${fileName}` === path) ?? feeds[0]!
  const { entries, problems: ofFeed } = feed.write()
  const ofSite = await pages.problems().catch(brokenTheme)

  // As in a build, plugins/pages is left to tell of a shared id.
  const found = [...ofSettings, ...ofSite, ...ofFeed.filter(({ kind }) => kind !== 'shared id')]
  const problems = [...new Map(found.map((each) => [formatProblem(each), each])).values()]
  problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0))
  const files = new Set(entries.map(({ file }) => file))
  const general = new Set([undefined, placeOf('feed').file])

  const kinds = new Map(listFeeds(settings).map((each) => [each.path, each.kind]))
  function choiceOf({ fileName, title, format }: Feed): FeedChoice {
    const path = `/${fileName}`
    const href = urls.href(path) + (drafts ? '?drafts' : '')
    return { kind: kinds.get(path) ?? 'tag', path, href, title, format }
  }

  return {
    feeds: feeds.map(choiceOf),
    feed: choiceOf(feed),
    origins: entries.map(({ id, file, held }) => ({
      id: feed.format === 'atom' ? atomId(id) : id,
      file,
      held,
      problems: problems.filter((problem) => problem.file === file),
    })),
    problems: problems.filter(
      (problem) => general.has(problem.file) || (isError(problem) && !files.has(problem.file)),
    ),
  }
}

function brokenTheme({ message }: Error): Problem[] {
  const remedy = 'Until it is mended, links and images are not checked.'
  return [{ severity: 'error', kind: 'theme', message: `The theme fails: ${message}`, remedy }]
}
