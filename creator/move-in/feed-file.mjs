// Reads a feed of any format into the few things that moving in needs of it.
import { readFile } from 'node:fs/promises'
import { parseFeed } from 'feedsmith'
import { siteUrl } from './addresses.mjs'

/**
 * @typedef {{ id?: string, link?: string, title?: string, date?: string }} Entry
 *
 * @typedef {object} OldFeed
 * @property {import('./types.mjs').FeedAddress['format']} format
 * @property {import('./types.mjs').Facts} facts
 * @property {(string | undefined)[]} addresses Where it says it is, and where it was fetched.
 * @property {Entry[]} entries
 */

const TIMEOUT = 30_000

/**
 * @param {string} place A file or an address.
 * @returns {Promise<OldFeed>}
 */
export async function readOldFeed(place) {
  try {
    const isRemote = /^https?:\/\//i.test(place)
    const feed = toOldFeed(decode(isRemote ? await download(place) : await readFile(place)))
    if (!feed.entries.length) throw new Error('it has no entries')
    return { ...feed, addresses: [...feed.addresses, ...(isRemote ? [place] : [])] }
  } catch (caught) {
    const { message, cause } = /** @type {Error & { cause?: Error }} */ (caught)
    throw new Error(
      `The old feed ${place} cannot be read: ${cause?.message ?? message}.\nGive --old-feed the address of an RSS, Atom or JSON feed, or a saved copy of one.`,
    )
  }
}

/** @param {string} address */
async function download(address) {
  const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT) })
  if (!response.ok) throw new Error(`the server answered ${response.status}`)
  return Buffer.from(await response.arrayBuffer())
}

/** @param {Buffer} bytes */
function decode(bytes) {
  const declared = /^<\?xml[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(
    bytes.toString('latin1', 0, 200),
  )?.[1]
  return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : declared).decode(bytes)
}

/**
 * @param {string} written
 * @returns {OldFeed}
 */
function toOldFeed(written) {
  const { format, feed } = parseFeed(written)
  if (format === 'json') {
    const { title, description, language, home_page_url: url, items = [] } = feed
    return {
      format,
      facts: { title, description, language, url: siteUrl(url), author: feed.authors?.[0]?.name },
      addresses: [feed.feed_url],
      entries: items.map((item) => ({
        id: item.id,
        link: item.url,
        title: item.title,
        date: item.date_published,
      })),
    }
  }
  if (format === 'atom') {
    return {
      format,
      facts: {
        title: feed.title?.value,
        description: feed.subtitle?.value,
        language: feed.xml?.lang,
        url: siteUrl(linkOf(feed.links, 'alternate')),
        author: feed.authors?.[0]?.name,
      },
      addresses: [linkOf(feed.links, 'self')],
      entries: (feed.entries ?? []).map(({ id, links, title, published, updated }) => ({
        id,
        link: linkOf(links, 'alternate'),
        title: title?.value,
        date: published ?? updated,
      })),
    }
  }
  const { title, description, link } = feed
  return {
    format: 'rss',
    facts: {
      title,
      description,
      url: siteUrl(link),
      language: format === 'rss' ? feed.language : undefined,
    },
    addresses: [linkOf(feed.atom?.links, 'self')],
    entries:
      format === 'rss'
        ? (feed.items ?? []).map((item) => ({
            id: item.guid?.value,
            link: item.link ?? item.guid?.value,
            title: item.title,
            date: item.pubDate,
          }))
        : (feed.items ?? []).map((item) => ({
            id: item.rdf?.about,
            link: item.link,
            title: item.title,
          })),
  }
}

/**
 * @param {{ rel?: string, href?: string }[] | undefined} links
 * @param {string} relation
 */
function linkOf(links, relation) {
  return links?.find(({ rel = 'alternate' }) => rel === relation)?.href
}
