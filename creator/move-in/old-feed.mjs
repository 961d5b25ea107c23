// The real old feed outranks whatever was worked out from the sources.
import { posix } from 'node:path'
import { decodePath, ownDate, ownValue, readName, siteUrl, toPath } from './addresses.mjs'
import { dayOf } from './read/index.mjs'
import { count } from './report.mjs'

/**
 * @typedef {import('./types.mjs').Site} Site
 * @typedef {import('./types.mjs').Writing} Writing
 * @typedef {import('./feed-file.mjs').Entry} Entry
 * @typedef {import('./feed-file.mjs').OldFeed} OldFeed
 */

/**
 * Gives the site's posts the ids and addresses that the feed shows.
 * @param {Site} site
 * @param {OldFeed} feed
 * @param {import('./report.mjs').Note} note
 * @returns {string} What was done, for the report.
 */
export function applyOldFeed(site, feed, note) {
  takeFacts(site, feed)
  const sites = [site.facts.url, feed.facts.url].flatMap((url) => url ?? [])
  const pairs = pair(feed.entries, site.writings, sites)
  if (!pairs.size) {
    throw new Error(
      'No entry of the old feed is a post in the old site. Check that the two belong together.',
    )
  }

  const found = new Set(pairs.values())
  for (const entry of feed.entries.filter((each) => !found.has(each))) {
    note(
      'address',
      entry.link ?? entry.id ?? '',
      `"${entry.title ?? ''}" is in the old feed, but no published file was found for it.`,
    )
  }
  // The posts that have left the feed had ids of the same kind as those in it.
  const usesLinks = [...pairs].every(([writing, { id, link }]) => id === link && id !== writing.id)
  if (usesLinks) for (const writing of site.writings) writing.id = undefined
  for (const [writing, { id, link }] of pairs) {
    writing.id = id ?? link ?? writing.id
    const path = pathOf(link, sites)
    if (path && path !== '/') writing.path = path
  }

  const paths = feed.addresses.flatMap((address) => pathOf(address, sites) ?? [])
  site.feeds.unshift(
    ...paths.filter((path) => path !== '/').map((path) => ({ path, format: feed.format })),
  )
  if (!site.feeds.length)
    note('feed', '', 'The old feed does not give its own address. Add that path to feed.aliases.')
  // A longer feed would bring back older posts, whose ids are not known for sure.
  const posts = site.writings.filter(({ kind, isDraft }) => kind === 'post' && !isDraft)
  const oldest = [...pairs.keys()].flatMap((writing) => dayOfWriting(writing) ?? []).sort()[0] ?? ''
  const older = posts.filter((post) => !pairs.has(post) && (dayOfWriting(post) ?? '') <= oldest)
  if (older.length) site.feedLimit = posts.filter((post) => pairs.has(post)).length || 1
  return `${count(pairs.size, 'id')} came from the old feed, which has ${feed.entries.length}.`
}

/**
 * The feed fills in what the settings lack. Its host wins, since builds are often given their address.
 * @param {Site} site
 * @param {OldFeed} feed
 */
function takeFacts({ facts, writings }, feed) {
  const before = facts.url
  const url = feed.facts.url ?? before ?? siteUrl(URL.parse(feed.entries[0]?.link ?? '')?.origin)
  if (url && (!before || new URL(before).origin !== new URL(url).origin)) {
    facts.url = url
    for (const writing of writings) {
      const { id } = writing
      if (before && id?.startsWith(before)) writing.id = url + id.slice(before.length)
      else if (id?.startsWith('/')) writing.id = new URL(url).origin + id
    }
  }
  for (const [key, value] of Object.entries(feed.facts)) {
    facts[/** @type {keyof Site['facts']} */ (key)] ??= value
  }
}

/**
 * Tries the surest sign first. A sign counts only where it points at one file.
 * @param {Entry[]} entries
 * @param {Writing[]} writings
 * @param {string[]} sites
 */
function pair(entries, writings, sites) {
  /** @param {Entry} entry */
  const slugIn = (entry) => letters(posix.basename(pathOf(entry.link, sites) ?? '', '.html'))
  /** @param {Writing} writing */
  const slugOf = ({ source, name }) => letters(readName(source.data, `content/posts/${name}`).slug)
  /** @param {Writing} writing */
  const titleOf = ({ source }) =>
    letters(ownValue(source.data, 'title') ?? /^# (.*)/m.exec(source.body)?.[1])
  /** @type {[(entry: Entry) => string | undefined, (writing: Writing) => string | undefined][]} */
  const signs = [
    [({ link }) => pathOf(link, sites), ({ path }) => path && toPath(path)],
    [
      ({ id }) => id,
      ({ id, source }) => ownValue(source.data, 'guid') ?? id ?? ownValue(source.data, 'id'),
    ],
    [
      (entry) => `${dayOf(entry.date)} ${letters(entry.title)}`,
      (writing) => `${dayOfWriting(writing)} ${titleOf(writing) || '?'}`,
    ],
    [slugIn, slugOf],
    [({ title }) => letters(title), titleOf],
  ]
  /** @type {Map<Writing, Entry>} */
  const pairs = new Map()
  let open = entries
  for (const [ofEntry, ofWriting] of signs) {
    const free = writings.filter((writing) => !writing.isDraft && !pairs.has(writing))
    const [ours, theirs] = [free.map(ofWriting), open.map(ofEntry)]
    open = open.filter((entry, index) => {
      const sign = theirs[index]
      const isSingle = [ours, theirs].every((all) => all.indexOf(sign) === all.lastIndexOf(sign))
      const writing = sign && isSingle ? free[ours.indexOf(sign)] : undefined
      if (writing) pairs.set(writing, entry)
      return !writing
    })
  }
  return pairs
}

/** @param {Writing} writing */
function dayOfWriting({ date, source, name }) {
  return dayOf(date ?? ownDate(source.data, name))
}

/**
 * Generators curl a title's quotes and escape its signs.
 * @param {string} [words]
 */
function letters(words = '') {
  return words
    .normalize()
    .toLowerCase()
    .replace(/&#?\w+;|[^\p{L}\p{N}]/gu, '')
}

/**
 * Undefined for a link to another site, or one that needs its query.
 * @param {string | undefined} link
 * @param {string[]} sites
 */
function pathOf(link, sites) {
  if (/\?(?!utm_|ref=|source=)./.test(link ?? '')) return undefined
  for (const site of sites.length ? sites : ['https://unknown.invalid/']) {
    const url = link ? URL.parse(link, site) : null
    const [own, top] = [url ?? '', site].map((each) =>
      String(each).replace(/^https?:\/\/(www\.)?|[?#].*/g, ''),
    )
    if (top && own?.startsWith(top)) return toPath(decodePath(own.slice(top.length)))
  }
  return undefined
}
