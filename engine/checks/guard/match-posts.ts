// Fuzzy matching: finds the post for a published entry or page after its id or address changed.
import { textOf } from '../../receive/index.ts'
import type { Page } from '../../site/index.ts'
import { decodeIfEncoded, type Urls } from '../../urls/index.ts'
import { loosePath, lazy } from '../links.ts'

/** The lowest `similarity` that counts as a match. */
const MIN_SIMILARITY = 3
const QUARTER_HOUR = 15 * 60_000
export const DAY = 24 * 60 * 60_000
/** Texts are compared by shingles, which are runs of this many letters. Unlike words, they work in every script. */
const SHINGLE_LENGTH = 16
const MAX_SHINGLES = 60
/** With fewer shingles than this, two texts may match by chance. */
const MIN_SHINGLES = 8

/** What is published of a post: its entry in a feed, or its page. */
export interface PublishedPost {
  link: string
  title: string
  html: string
  /** In milliseconds. */
  published?: number
  /** The key in `languages` of the folder that it was published in. */
  edition?: string
}

type CurrentPost = Pick<Page, 'path' | 'aliases' | 'title' | 'html' | 'date' | 'edition'>

interface Features {
  addresses: string[]
  slug: string
  title: string
  time: number | undefined
  edition: string | undefined
  letters(): string
  shingles(): string[]
}

/** Pairs each published post with the post that it most resembles, if any does. No post is used twice. */
export function matchPosts<T extends PublishedPost, P extends CurrentPost>(
  published: T[],
  posts: P[],
  urls: Urls,
): Map<T, P> {
  const pairs = new Map<T, P>()
  if (!published.length) return pairs
  const unmatched = new Map(
    published.map((each) => [each, featuresOf([each.link], each, each.published)]),
  )
  const unused = new Map(
    posts.map((post) => {
      const links = [post.path, ...post.aliases].map(urls.href)
      return [post, featuresOf(links, post, post.date?.getTime())]
    }),
  )

  function pairUp(candidatesFor: (old: Features) => P[]): void {
    const found = [...unmatched].flatMap(([entry, old]) =>
      candidatesFor(old)
        .map((post) => ({ entry, post, score: similarity(old, unused.get(post)!) }))
        .filter(({ score }) => score >= MIN_SIMILARITY),
    )
    for (const { entry, post } of found.sort((a, b) => b.score - a.score)) {
      if (unmatched.has(entry) && unused.delete(post) && unmatched.delete(entry))
        pairs.set(entry, post)
    }
  }

  // Comparing texts is slow, so first try only the pairs that share an address, slug or title.
  const named = new Map<string, P[]>()
  for (const [post, now] of unused) {
    for (const name of namesOf(now)) named.set(name, [...(named.get(name) ?? []), post])
  }
  pairUp((old) => [...new Set(namesOf(old).flatMap((name) => named.get(name) ?? []))])
  pairUp((old) => [...unused].flatMap(([post, now]) => (mayMatch(old, now) ? post : [])))
  return pairs
}

/** The same address, long text or exact time is enough for a match. Weaker signals must add up. */
function similarity(old: Features, now: Features): number {
  const shingles = old.shingles()
  const share =
    shingles.filter((shingle) => now.letters().includes(shingle)).length / (shingles.length || 1)
  const text = share >= 0.8 && shingles.length >= MIN_SHINGLES ? 3 : share >= 0.5 ? 2 : 0

  // A translation has the slug and the time of its original, and is another post.
  const isSameEdition = old.edition === now.edition
  // Within a day counts, since generators read dates in different time zones. So does a missing date.
  const apart = old.time === undefined ? 0 : Math.abs(old.time - Number(now.time))
  const time = isSameEdition && isSameMoment(old, now) ? 3 : apart < DAY ? 1 : 0

  // A slug is mostly made from the title, so the two count as one signal.
  const sharesName =
    (old.title !== '' && old.title === now.title) || (isSameEdition && old.slug === now.slug)
  const place = now.addresses.includes(old.addresses[0] ?? '') ? 6 : sharesName ? 2 : 0
  // The fraction only breaks ties.
  return place + time + text + share / 2
}

/** A round quarter of an hour does not count, because many posts share such a time. */
function isSameMoment({ time }: Features, now: Features): boolean {
  return time !== undefined && time % QUARTER_HOUR !== 0 && Math.abs(time - Number(now.time)) < 1000
}

/** A cheap pre-filter on a few shingles, which rules out most pairs. */
function mayMatch(old: Features, now: Features): boolean {
  const shingles = old.shingles()
  const step = Math.ceil(shingles.length / MIN_SHINGLES)
  const isFound = (shingle: string, index: number): boolean =>
    index % step === 0 && now.letters().includes(shingle)
  return isSameMoment(old, now) || shingles.some(isFound)
}

function namesOf({ addresses, slug, title }: Features): string[] {
  return [...addresses, slug, title].filter(Boolean)
}

function featuresOf(links: string[], post: Omit<PublishedPost, 'link'>, time?: number): Features {
  // Drop the domain, which may be what changed.
  const addresses = links.map((link) =>
    loosePath(decodeIfEncoded(link.replace(/^\w+:\/\/[^/]*/, ''))),
  )
  const letters = lazy(() => lettersOf(textOf(post.html)))
  return {
    addresses,
    slug: addresses[0]?.split('/').at(-1) ?? '',
    title: lettersOf(post.title),
    time,
    edition: post.edition,
    letters,
    shingles: lazy(() => shinglesOf(letters())),
  }
}

/** Keeps only letters and digits, because generators differ in quotes, dashes and spacing. */
function lettersOf(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '')
}

/** Evenly spaced shingles of a text, or the whole of a very short one. */
function shinglesOf(letters: string): string[] {
  const count = Math.min(
    MAX_SHINGLES,
    Math.floor(letters.length / SHINGLE_LENGTH) || Math.sign(letters.length),
  )
  return Array.from({ length: count }, (_, index) => {
    const start = Math.floor((index * letters.length) / count)
    return letters.slice(start, start + SHINGLE_LENGTH)
  })
}
