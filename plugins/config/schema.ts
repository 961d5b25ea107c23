// Each message completes the sentence "Write ...", which is the remedy for a wrong value.
import * as v from 'valibot'
import { expandPermalink, parsePath } from '../urls/index.ts'

const HOSTS = ['github', 'netlify', 'cloudflare', 'vercel', 'gitlab'] as const
const FEED_FORMATS = ['rss', 'atom', 'json'] as const

const text = v.string('text in quotes')
const name = textThat((value) => value.trim() !== '', 'some text in quotes')
const flag = v.boolean('true or false')
const email = textThat((value) => /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(value), 'an e-mail address')
const count = v.custom<number>(
  (value) => value === Infinity || (Number.isInteger(value) && Number(value) > 0),
  'a whole number from 1 up',
)
const address = textThat(isSiteAddress, 'a full address such as "https://example.org/blog/"')
const link = textThat((value) => /^https?:/.test(value) && URL.canParse(value), 'a full address')
/** The header is on every page, so "now/" can only mean "/now/". */
const menuLink = v.pipe(
  name,
  v.transform((value) => (/^[/#]/.test(value) || URL.canParse(value) ? value : `/${value}`)),
)
const feedPath = v.pipe(
  textThat((value) => (parsePath(value) ?? '/') !== '/', 'a path in the blog such as "/index.xml"'),
  v.transform((value) => parsePath(value) ?? value),
)

const author = v.pipe(
  v.lazy((input) =>
    typeof input === 'string'
      ? text
      : group({ name: text, email: v.optional(email), url: v.optional(link) }),
  ),
  v.transform((value): Author => (typeof value === 'string' ? { name: value } : value)),
)

const feed = group({
  /** How many of the newest posts a feed holds. `Infinity` keeps them all. */
  limit: v.optional(count, 20),
  /** Whole posts, or only their summaries. */
  fullText: v.optional(flag, true),
  /** Old addresses of the feed. Without a `format`, the file name decides it. */
  aliases: v.optional(
    list(
      v.lazy((input) =>
        typeof input === 'string'
          ? feedPath
          : group({ path: feedPath, format: oneOf(FEED_FORMATS) }),
      ),
    ),
    [],
  ),
  /** The address that ids are made under. Set it to the old `url` when the blog moves. */
  idBase: v.optional(address),
})

const podcast = group({
  title: v.optional(name),
  description: v.optional(name),
  /** Cover art in public/: a square JPEG or PNG of 1,400 to 3,000 pixels. */
  image: name,
  /** One of Apple's categories, such as "Technology". */
  category: name,
  subcategory: v.optional(name),
  explicit: v.optional(flag, false),
})

export const schema = group({
  title: name,
  description: v.optional(text, ''),
  /** Where the blog is published. It may have a path: "https://example.org/blog/". */
  url: address,
  /** A name, or `{ name, email, url }`. */
  author: v.optional(author, ''),
  language: v.optional(textThat(isLanguageTag, 'a language tag such as "en" or "pt-BR"'), 'en'),
  /** Dates and times that name no zone are read in this one. */
  timeZone: v.optional(textThat(isTimeZone, 'a time zone such as "Europe/Oslo" or "UTC"'), 'UTC'),
  /** Where posts live. Takes :slug, :year, :month and :day. */
  permalink: v.optional(
    textThat(isPermalink, 'a path with :slug, and :year, :month or :day if you like'),
    '/posts/:slug/',
  ),
  postsPerPage: v.optional(count, 10),
  /** More links for the header. */
  menu: v.optional(list(group({ text: name, link: menuLink })), []),
  search: v.optional(flag, true),
  socialCards: v.optional(flag, true),
  /** Decides how redirects and headers are written. Leave it out for a plain web server. */
  host: v.optional(oneOf(HOSTS)),
  feed: v.optional(feed, {}),
  /** Publishes the posts that have `audio` at /podcast.xml. */
  podcast: v.optional(podcast),
})

/** What the owner writes in blog.config.ts. */
export type BlogConfig = v.InferInput<typeof schema>
/** The same, checked and with every default filled in. */
export type Settings = v.InferOutput<typeof schema>

export interface Author {
  name: string
  email?: string
  url?: string
}

export function isSiteAddress(value: string): boolean {
  const url = /^https?:\/\//i.test(value) ? URL.parse(value) : null
  return url !== null && !url.search && !url.hash && !url.username
}

export function isLanguageTag(value: string): boolean {
  return /^[a-z]{2,3}(-|$)/i.test(value) && succeeds(() => new Intl.Locale(value))
}

function isTimeZone(timeZone: string): boolean {
  return timeZone === 'UTC' || succeeds(() => new Intl.DateTimeFormat('en', { timeZone }))
}

function isPermalink(pattern: string): boolean {
  return pattern.includes(':slug') && !!parsePath(expandPermalink(pattern, 'tea', '2024-03-01'))
}

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt()
    return true
  } catch {
    return false
  }
}

function textThat(test: (value: string) => boolean, wanted: string): v.GenericSchema<string> {
  return v.pipe(v.string(wanted), v.check(test, wanted))
}

function oneOf<const T extends readonly string[]>(words: T): v.PicklistSchema<T, string> {
  return v.picklist(words, `one of ${words.map((word) => `"${word}"`).join(', ')}`)
}

function list<T extends v.GenericSchema>(item: T): v.ArraySchema<T, string> {
  return v.array(item, 'a list in [ ]')
}

/** An object that reports each key it does not know, with the keys it does know as the message. */
function group<T extends v.ObjectEntries>(entries: T): v.ObjectSchema<T, string> {
  const keys = Object.keys(entries).join(', ')
  const strict = v.objectWithRest(entries, v.never(keys), `{ } with the keys ${keys}`)
  // Typed as a closed object, so that the editor marks a misspelt key too.
  return strict as unknown as v.ObjectSchema<T, string>
}
