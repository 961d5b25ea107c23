import type { Post } from '../markdown/index.ts'
import { type ReceivedEntry, type ReceivedFeed, textOf } from '../receive/index.ts'
import { atomId } from '../rss/index.ts'
import type { Urls } from '../urls/index.ts'
import { recognise } from './recognise.ts'

/** One thing that subscribers will notice. */
export interface Difference {
  kind: 'new' | 'changed' | 'dropped' | 'sent again'
  title: string
  file?: string
  note?: string
}

/** A post that subscribers have under another id than the one it has now. */
export interface ChangedId {
  post: Post
  oldId: string
  /** False when it is past the limit of this feed. */
  isInFeed: boolean
}

export interface Comparison {
  differences: Difference[]
  unchanged: number
  changedIds: ChangedId[]
}

const RESURFACED =
  'older than all that is published: a higher limit or a removed post brings it in, and readers that do not remember it will show it as new'

/** What publishing `next` in the place of `published` does. `posts` includes those held back. */
export function compareFeeds(
  published: ReceivedFeed,
  next: ReceivedFeed,
  posts: Post[],
  urls: Urls,
): Comparison {
  const idOf = (post: Post): string => (next.format === 'atom' ? atomId(post.id) : post.id)
  // Where a draft shares an id with a published post, the published one is meant.
  const live = posts.filter((post) => !post.held)
  const postWith = new Map([...posts, ...live].map((post) => [idOf(post), post]))
  const before = new Map(published.entries.map((entry) => [entry.id, entry]))
  const after = new Set(next.entries.map(({ id }) => id))

  const lost = [...before.values()].filter(({ id }) => postWith.get(id)?.held ?? !postWith.has(id))
  const unknown = live.filter((post) => !before.has(idOf(post)))
  const renamed = recognise(lost, unknown, urls)
  const renamedFrom = new Map([...renamed].map(([post, entry]) => [entry, post]))
  const [oldestBefore, oldestAfter] = [oldestIn(published), oldestIn(next)]

  function arrival(entry: ReceivedEntry): Difference | [] {
    const [post, old] = [postWith.get(entry.id), before.get(entry.id)]
    const which = { title: entry.title, file: post?.file }
    if (old) {
      const note = changesOf(old, entry).join(', ')
      return note ? { kind: 'changed', ...which, note } : []
    }
    if (post && renamed.has(post)) return { kind: 'sent again', ...which, note: 'its id changed' }
    const isOld = Number(entry.published) < oldestBefore
    return { kind: 'new', ...which, note: isOld ? RESURFACED : undefined }
  }

  function departure(entry: ReceivedEntry): Difference | [] {
    const post = renamedFrom.get(entry) ?? postWith.get(entry.id)
    if (post && !post.held && after.has(idOf(post))) return []
    const note = whyDropped(post, oldestAfter)
    return { kind: 'dropped', title: entry.title, file: post?.file, note }
  }

  const arrivals = next.entries.flatMap(arrival)
  return {
    differences: [...arrivals, ...[...before.values()].flatMap(departure)],
    unchanged: next.entries.length - arrivals.length,
    changedIds: [...renamed].map(([post, { id }]) => {
      return { post, oldId: id, isInFeed: after.has(idOf(post)) }
    }),
  }
}

function changesOf(old: ReceivedEntry, now: ReceivedEntry): string[] {
  const differs = (part: (entry: ReceivedEntry) => unknown): boolean => part(old) !== part(now)
  const text = differs(({ html }) => textOf(html))
  const changes = {
    title: differs(({ title }) => title),
    address: differs(({ link }) => link),
    date: differs(({ published }) => published),
    'date of update': differs(
      ({ published, updated }) => updated !== published && (updated ?? false),
    ),
    text,
    'links, images or formatting': !text && differs(({ html }) => html),
    summary: !text && differs(({ summary }) => summary),
    author: differs(({ authors }) => authors.join()),
    tags: differs(({ tags }) => tags.join()),
    cover: differs(({ image }) => image),
    audio: differs(({ enclosure }) => enclosure?.url),
  }
  return Object.entries(changes).flatMap(([part, isChanged]) => (isChanged ? part : []))
}

function whyDropped(post: Post | undefined, oldestInFeed: number): string {
  if (!post) return 'no post matches it'
  if (post.held) return post.held === 'draft' ? 'now a draft' : 'now scheduled for later'
  const isAged = post.date.getTime() < oldestInFeed + 1000
  return isAged ? 'aged out past the limit, which is no fault' : 'no longer belongs in this feed'
}

/** NaN, which no date is before, if no entry has a date. */
function oldestIn({ entries }: ReceivedFeed): number {
  return entries.flatMap(({ published }) => published ?? []).sort((a, b) => a - b)[0] ?? NaN
}
