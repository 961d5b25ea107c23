import { posix } from 'node:path'
import { sectionFeeds, sectionOf } from '../content.mjs'
import { table, text, texts } from '../read/index.mjs'
import { urlize } from './paths.mjs'

/** @typedef {import('../types.mjs').FeedAddress} FeedAddress */

/**
 * @param {import('../read/index.mjs').Folder} folder
 * @param {import('./settings.mjs').Language} language
 * @param {import('../types.mjs').Writing[]} writings
 * @param {import('../report.mjs').Note} note
 * @returns {FeedAddress[]}
 */
export function hugoFeeds(folder, { settings, prefix }, writings, note) {
  for (const file of folder.files.filter((each) =>
    /^(themes\/[^/]+\/)?layouts\/.*\.(xml|atom)$/.test(each),
  )) {
    const ids = [
      ...folder
        .read(file)
        .toString()
        .matchAll(/<(?:guid|entry\b[^]*?<id)\b[^>]*>(.*?)<\//g),
    ]
    if (ids.some(([, id = '']) => !/^\s*\{\{-?\s*\.Permalink\s*-?\}\}\s*$/.test(id))) {
      note('address', file, 'This feed makes its own ids. Only --old-feed can keep them.')
    }
  }
  if (texts(settings.disablekinds).some((kind) => kind.toLowerCase() === 'rss')) return []

  if (writings.some(({ source }) => source.data.tags ?? source.data.categories)) {
    note(
      'feed',
      '/tags/*/index.xml',
      "A tag's feed is now its feed.xml. Categories have no feeds of their own.",
    )
  }

  /**
   * @param {'home' | 'section'} kind
   * @param {string} place
   */
  const feedsOf = (kind, place) =>
    texts(table(settings.outputs)[kind] ?? 'rss').flatMap(
      (name) => outputFeed(name.toLowerCase(), settings, posix.join('/', prefix, place)) ?? [],
    )
  const sections = [...new Set(writings.map(({ name }) => sectionOf(name)))].filter(Boolean)
  const ofSections = sections.flatMap((section) =>
    feedsOf('section', urlize(section, settings)).map((feed) => ({ ...feed, section })),
  )
  return [...feedsOf('home', ''), ...sectionFeeds(ofSections, writings, note)]
}

/**
 * @param {string} name Of an output format, which may be no feed.
 * @param {import('../read/index.mjs').Table} settings
 * @param {string} place
 * @returns {FeedAddress | undefined}
 */
function outputFeed(name, settings, place) {
  const output = table(table(settings.outputformats)[name])
  const type = text(output.mediatype) ?? `application/${name}+xml`
  const format = /atom/.test(name + type)
    ? 'atom'
    : /rss/.test(name + type)
      ? 'rss'
      : /feed\+json|jsonfeed/.test(type + name)
        ? 'json'
        : undefined
  if (!format) return undefined
  const [suffix = format === 'json' ? 'json' : 'xml'] = texts(
    table(table(settings.mediatypes)[type]).suffixes,
  )
  const file = `${text(output.basename) ?? 'index'}.${suffix}`
  return { path: posix.join(place, text(output.path) ?? '', file), format }
}
