import { expect, test } from '@playwright/test'
import fc from 'fast-check'
import { faultsOf } from './validator.ts'
import { item, write } from './write.ts'

const AWKWARD = [']]>', ']]', '&amp;', '&#x26;', '<![CDATA[', '<!--', '</title>', '\r\n', '$&', '"']
const codeUnit = fc.nat(0xffff).map((code) => String.fromCharCode(code))
const unit = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: 'binary-ascii', maxLength: 2 }),
  fc.string({ unit: 'binary', maxLength: 2 }),
  fc.constantFrom('\ud800', '\udfff', '\ufffe', '\x85', '\u2028'),
  codeUnit,
)
// The letters keep a field from being empty, and keep parsers from trimming it.
const text = fc.string({ unit, maxLength: 12 }).map((middle) => `a${middle}z`)
const FIELDS = [
  'site',
  'about',
  'owner',
  'rights',
  'title',
  'id',
  'summary',
  'body',
  'alt',
  'name',
  'tag',
  'path',
]
const fields = fc.record(Object.fromEntries(FIELDS.map((name) => [name, text])))

/** The `Char` rule of XML 1.0. */
function allowed(value) {
  const isChar = (code) =>
    [9, 10, 13].includes(code) ||
    (code >= 0x20 && code < 0xd800) ||
    (code >= 0xe000 && code < 0xfffe) ||
    code > 0xffff
  return [...value].filter((each) => isChar(each.codePointAt(0))).join('')
}

function feedOf(format, given) {
  const html = (value) => value.replace(/[&<"]/g, (each) => `&#${each.charCodeAt(0)};`)
  const entry = item({
    title: given.title,
    guid: given.id,
    link: `/${given.path}`,
    summary: given.summary,
    content: `<p title="${html(given.alt)}">${html(given.body)}</p>`,
    author: [{ name: given.name }],
    category: [given.tag],
    image: `/${given.path}`,
    enclosure: { _attributes: { url: `/${given.path}`, length: 1, type: 'audio/mpeg' } },
  })
  const channel = {
    title: given.site,
    description: given.about,
    copyright: given.rights,
    author: { name: given.owner },
    podcast: { image: `/${given.path}`, category: given.tag },
  }
  return write(format, [entry], { channel })
}

/** Runs in the browser. */
function readBack({ rss, atom, json }) {
  const html = (source) => new DOMParser().parseFromString(source, 'text/html').body
  const content = (source) => ({
    body: html(source).textContent,
    alt: html(source).firstChild.title,
  })
  const [inRss, inAtom] = [rss, atom].map((xml) => {
    const feed = new DOMParser().parseFromString(xml, 'application/xml')
    return (selector, attribute) => {
      const found = feed.querySelector(selector)
      return attribute ? found.getAttribute(attribute) : found.textContent
    }
  })
  const feed = JSON.parse(json)
  const [entry] = feed.items
  return [
    {
      site: inRss('title'),
      about: inRss('description'),
      owner: inRss('channel > author'),
      rights: inRss('copyright'),
      title: inRss('item > title'),
      id: inRss('guid'),
      summaryAsHtml: html(inRss('item > description')).textContent,
      name: inRss('creator'),
      tag: inRss('item > category'),
      ...content(inRss('encoded')),
    },
    {
      site: inAtom('title'),
      about: inAtom('subtitle'),
      owner: inAtom('feed > author > name'),
      rights: inAtom('rights'),
      title: inAtom('entry > title'),
      summary: inAtom('summary'),
      name: inAtom('entry > author > name'),
      tag: inAtom('category', 'term'),
      ...content(inAtom('content')),
    },
    {
      site: feed.title,
      about: feed.description,
      owner: feed.authors[0].name,
      title: entry.title,
      id: entry.id,
      summary: entry.summary,
      name: entry.authors[0].name,
      tag: entry.tags[0],
      ...content(entry.content_html),
    },
  ]
}

test('any Unicode in any field makes valid feeds, and comes back as it went in', async ({
  page,
}) => {
  const property = fc.asyncProperty(fields, async (given) => {
    const [rss, atom, json] = ['rss', 'atom', 'json'].map((format) => feedOf(format, given))
    for (const { body, url } of [rss, atom]) expect(await faultsOf(page, body, url)).toEqual([])

    const wanted = Object.fromEntries(FIELDS.map((name) => [name, allowed(given[name])]))
    // HTML has one kind of line end.
    const asHtml = (value) => value.replace(/\r\n?/g, '\n')
    const inHtml = { body: asHtml(wanted.body), alt: asHtml(wanted.alt) }
    const expected = { ...wanted, ...inHtml, summaryAsHtml: asHtml(wanted.summary) }
    const bodies = { rss: rss.body, atom: atom.body, json: json.body }
    for (const read of await page.evaluate(readBack, bodies)) expect(expected).toMatchObject(read)

    const titles = [rss.parsed.items[0].title, json.parsed.items[0].title]
    expect(titles).toEqual([wanted.title, wanted.title])
  })
  await fc.assert(property, { seed: 20240301, numRuns: 150 })
})
