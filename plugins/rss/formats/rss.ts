import type { Element } from 'domhandler'
import { Feed } from 'feed'
import { type Entry, toPeople } from '../entry.ts'
import type { Person } from '../options.ts'
import { type FeedModel, GENERATOR, NO_DATE } from './model.ts'
import { childrenNamed, element, type Elements, group, mendXml, put, remove, text } from './xml.ts'

export function writeRss(model: FeedModel): string {
  const feed = new Feed({
    title: '',
    link: model.link,
    feed: model.url,
    updated: model.lastBuildDate ?? NO_DATE,
    ttl: model.ttl,
    docs: 'https://www.rssboard.org/rss-specification',
    generator: model.generator ? GENERATOR : false,
  })
  for (const { link, published = NO_DATE, summary, content } of model.entries) {
    // Readers that do not know content:encoded show the description, so there must be one.
    const html = summary ? { description: summary.html, content } : { description: content }
    feed.addItem({ title: ' ', link, date: published, ...html })
  }

  return mendXml(feed.rss2(), (rss) => {
    for (const channel of childrenNamed(rss, 'channel')) {
      mendChannel(channel, model)
      const items = childrenNamed(channel, 'item')
      model.entries.forEach((entry, index) => mendItem(items[index]!, entry, model))
    }
  })
}

function mendChannel(channel: Element, model: FeedModel): void {
  if (!model.lastBuildDate) remove(channel, 'lastBuildDate')
  if (!model.docs) remove(channel, 'docs')
  put(channel, [
    text('title', model.title),
    text('description', model.description || model.title),
    text('language', model.language),
    text('copyright', model.copyright),
    text(hasEmail(model.managingEditor) ? 'managingEditor' : 'dc:creator', model.managingEditor),
    text(hasEmail(model.webMaster) ? 'webMaster' : 'dc:publisher', model.webMaster),
    text('pubDate', model.pubDate?.toUTCString()),
    text('category', model.category),
    text('rating', model.rating),
    model.cloud && element('cloud', model.cloud._attributes),
    group('image', model.image),
    group('textInput', model.textInput),
    group('skipHours', model.skipHours),
    group('skipDays', model.skipDays),
    ...showTags(model),
  ])
}

function showTags({ podcast, author }: FeedModel): Elements {
  if (!podcast) return []
  const { image, category, subcategory, explicit = false } = podcast
  const below = subcategory ? [element('itunes:category', { text: subcategory })] : []
  const owner = author?.email
    ? { 'itunes:name': author.name, 'itunes:email': author.email }
    : undefined
  return [
    element('itunes:image', { href: image }),
    element('itunes:category', { text: category }, below),
    text('itunes:explicit', String(explicit)),
    text('itunes:author', author?.name),
    group('itunes:owner', owner),
  ]
}

function mendItem(item: Element, entry: Entry, { podcast }: FeedModel): void {
  const { enclosure, image, comments, source } = entry
  if (!entry.published) remove(item, 'pubDate')
  put(item, [
    text('title', entry.title),
    // An id outlives the address that it was made from, so no reader should take it for a link.
    text('guid', entry.id, { isPermaLink: false }),
    ...byline(entry.authors),
    ...entry.tags.map((tag) => text('category', tag)),
    enclosure && element('enclosure', enclosure),
    image ? element('media:thumbnail', { url: image }) : undefined,
    text('comments', comments?.url, { domain: comments?.domain }),
    text('source', source?.title, { url: source?.url }),
    text('itunes:duration', podcast && entry.duration),
  ])
}

/** An item may have one <author>, and only with an e-mail address. */
function byline(authors: Person[]): Elements {
  const [only] = authors.length === 1 ? authors : []
  if (!only?.email) return authors.map(({ name }) => text('dc:creator', name))
  return [text('author', only.name === only.email ? only.email : `${only.email} (${only.name})`)]
}

function hasEmail(person: string | undefined): boolean {
  return toPeople(person).some(({ email }) => email)
}
