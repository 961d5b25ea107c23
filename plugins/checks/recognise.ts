// Finds the post behind a published entry when their ids no longer agree.
import type { Post } from '../markdown/index.ts'
import { type ReceivedEntry, textOf } from '../receive/index.ts'
import { decodeIfEncoded, type Urls } from '../urls/index.ts'
import { looksOf } from './links.ts'

/** The weight of evidence at which an entry and a post are taken for one. See `likeness`. */
const CONVINCING = 3
const QUARTER_HOUR = 15 * 60_000
const DAY = 24 * 60 * 60_000
/** Texts are compared by their runs of this many letters, which works in every script. */
const RUN = 16
const MAX_RUNS = 60
/** With fewer runs than this, two texts may agree by chance. */
const TELLING_RUNS = 8

interface Traits {
  addresses: string[]
  slug: string
  title: string
  time: number | undefined
  letters: string
}

/** Pairs each entry with the post that it most resembles, if any does. No post is used twice. */
export function recognise(
  entries: ReceivedEntry[],
  posts: Post[],
  urls: Urls,
): Map<Post, ReceivedEntry> {
  const pairs = new Map<Post, ReceivedEntry>()
  if (!entries.length) return pairs
  const lost = new Map(
    entries.map((each) => [each, traitsOf([each.link ?? each.id], each, each.published)]),
  )
  const free = new Map(
    posts.map((post) => {
      const links = [post.path, ...post.aliases].map(urls.href)
      return [post, traitsOf(links, post, post.date.getTime())]
    }),
  )

  function pairUp(isWorthReading: (old: Traits, now: Traits) => boolean): void {
    const found = [...lost].flatMap(([entry, old]) => {
      const matches = []
      for (const [post, now] of free) {
        const weight = isWorthReading(old, now) ? likeness(old, now) : 0
        if (weight >= CONVINCING) matches.push({ entry, post, weight })
      }
      return matches
    })
    for (const { entry, post } of found.sort((a, b) => b.weight - a.weight)) {
      if (lost.has(entry) && free.delete(post) && lost.delete(entry)) pairs.set(post, entry)
    }
  }

  // Comparing texts is slow, so the likely pairs are settled first.
  pairUp((old, now) => sharesAddress(old, now) || sharesName(old, now))
  pairUp(() => true)
  return pairs
}

/** An address, a long text or an exact time convinces alone. Anything else needs a second sign. */
function likeness(old: Traits, now: Traits): number {
  const runs = runsOf(old.letters)
  const share = runs.filter((run) => now.letters.includes(run)).length / (runs.length || 1)
  const text = share >= 0.8 && runs.length >= TELLING_RUNS ? 3 : share >= 0.5 ? 2 : 0

  // Generators read a bare date in different zones, and an entry with none contradicts nothing.
  const apart = old.time === undefined ? 0 : Math.abs(old.time - Number(now.time))
  const isExact = old.time !== undefined && old.time % QUARTER_HOUR !== 0 && apart < 1000
  const time = isExact ? 3 : apart < DAY ? 1 : 0

  const place = sharesAddress(old, now) ? 6 : sharesName(old, now) ? 2 : 0
  // The fraction only breaks ties.
  return place + time + text + share / 2
}

function sharesAddress({ addresses: [address = ''] }: Traits, now: Traits): boolean {
  return now.addresses.includes(address)
}

/** A slug is mostly made from the title, so the two are one sign. */
function sharesName(old: Traits, now: Traits): boolean {
  return (old.title !== '' && old.title === now.title) || old.slug === now.slug
}

function traitsOf(links: string[], post: { title: string; html: string }, time?: number): Traits {
  // The domain may be the very thing that changed.
  const addresses = links.map((link) =>
    looksOf(decodeIfEncoded(link.replace(/^\w+:\/\/[^/]*/, ''))),
  )
  const slug = addresses[0]?.split('/').at(-1) ?? ''
  return {
    addresses,
    slug,
    time,
    title: lettersOf(post.title),
    letters: lettersOf(textOf(post.html)),
  }
}

/** Generators differ in their quotes, dashes and spacing. */
function lettersOf(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '')
}

/** Samples from all over a text, or the whole of a very short one. */
function runsOf(letters: string): string[] {
  const count = Math.min(MAX_RUNS, Math.floor(letters.length / RUN) || Math.sign(letters.length))
  return Array.from({ length: count }, (_, index) => {
    const start = Math.floor((index * letters.length) / count)
    return letters.slice(start, start + RUN)
  })
}
