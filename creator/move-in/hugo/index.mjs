import { posix } from 'node:path'
import { decodePath, encodePath, ownDate, siteUrl } from '../addresses.mjs'
import {
  contentAssets,
  foldersAbove,
  HIDDEN,
  HTML,
  looksLikePage,
  MARKDOWN,
  OTHER_MARKUP,
  sectionOf,
} from '../content.mjs'
import { lowerKeys, parseDate, readSource, table, text, texts } from '../read/index.mjs'
import { futureRelease, inherited, isHeld } from './cascade.mjs'
import { hugoFeeds } from './feeds.mjs'
import { hugoAliases, hugoPath, urlize } from './paths.mjs'
import { readHugoSettings, readLanguages } from './settings.mjs'
import { convertShortcodes } from './shortcodes.mjs'

/**
 * @typedef {import('../read/index.mjs').Folder} Folder
 * @typedef {import('../read/index.mjs').Table} Table
 * @typedef {import('../report.mjs').Note} Note
 * @typedef {import('../types.mjs').Writing} Writing
 * @typedef {import('./settings.mjs').Language} Language
 *
 * @typedef {object} Entry A file in a content folder.
 * @property {string} file
 * @property {string} name
 * @property {string} stem Its own name, without language or extension.
 * @property {Language} language
 */

const DATE_KEYS = ['date', 'publishdate', 'pubdate', 'published', 'lastmod', 'modified']

/**
 * @param {Folder} folder
 * @param {Note} note
 * @returns {import('../types.mjs').Site | undefined}
 */
export function readHugo(folder, note) {
  const all = readHugoSettings(folder)
  if (!all) return undefined
  const languages = readLanguages(all)
  const [main] = languages
  const { settings } = main
  const url = siteUrl(text(settings.baseurl))
  const params = table(settings.params)
  if (table(settings.module).mounts) {
    note('left', 'module.mounts', 'Mounts are not read: only the content and static folders are.')
  }

  const { pages, others } = sortEntries(listEntries(folder, languages))
  const sources = pages.map((entry) => ({ ...entry, source: readSource(folder.read(entry.file)) }))
  const sections = new Map(
    sources
      .filter(({ stem }) => stem === '_index')
      .map(({ name, source, language }) => [
        `${language.code}/${posix.dirname(name)}`,
        lowerKeys(source.data),
      ]),
  )
  const writings = sources.map((entry) => toWriting(entry, sections, url, note))
  /** @param {string} name */
  const isWithheld = (name) => isHeld(name, inherited(name, main, sections), main, sections)
  const authors = [params.author, settings.author].flatMap((each) =>
    texts(table(each).name ?? each),
  )
  const limit = Number(table(table(settings.services).rss).limit ?? settings.rsslimit)

  return {
    generator: 'Hugo',
    facts: {
      title: text(settings.title),
      description: text(params.description ?? settings.description),
      url,
      author: authors[0],
      language: text(settings.locale ?? settings.languagecode) ?? main.code,
      timeZone: text(settings.timezone) ?? 'UTC',
    },
    writings,
    assets: [
      ...contentAssets(others, writings, isWithheld),
      ...staticAssets(folder, settings, writings),
    ],
    feeds: hugoFeeds(folder, main, writings, note),
    feedLimit: limit > 0 ? limit : undefined,
    convert: (writing) => convertShortcodes(writing, { writings, params, url }),
  }
}

/**
 * @param {Folder} folder
 * @param {[Language, ...Language[]]} languages
 * @returns {Entry[]}
 */
function listEntries(folder, languages) {
  const ignored = texts(languages[0].settings.ignorefiles).map(
    (pattern) => new RegExp(pattern.replace('(?i)', ''), pattern.includes('(?i)') ? 'i' : ''),
  )
  const deepestFirst = languages.toSorted((a, b) => b.folder.length - a.folder.length)
  return folder.files.flatMap((file) => {
    const home = deepestFirst.find((each) => file.startsWith(`${each.folder}/`))
    if (!home) return []
    const name = file.slice(home.folder.length + 1)
    if (HIDDEN.test(name) || ignored.some((pattern) => pattern.test(`/${file}`))) return []
    const own = posix.parse(name).name
    const named = languages.find(({ code }) => own.toLowerCase().endsWith(`.${code}`))
    const stem = named ? posix.parse(own).name : own
    return [{ file, name, stem, language: named ?? home }]
  })
}

/**
 * In a bundle, only the index is a page. Other Markdown there was never published.
 * @param {Entry[]} entries
 */
function sortEntries(entries) {
  /** @param {Entry} entry */
  const isText = ({ name }) => MARKDOWN.test(name) || HTML.test(name)
  const indexes = entries.filter(
    (entry) => isText(entry) && entry.stem === 'index' && entry.name.includes('/'),
  )
  const bundles = new Set(indexes.map(({ file }) => posix.dirname(file)))
  /** @param {Entry} entry */
  const isResource = ({ file, stem }) =>
    foldersAbove(file)
      .slice(stem === 'index' ? 1 : 0)
      .some((folder) => bundles.has(folder))
  return {
    pages: entries.filter((entry) => isText(entry) && !isResource(entry)),
    others: entries.filter((entry) => !isText(entry) && !OTHER_MARKUP.test(entry.name)),
  }
}

/**
 * @param {Entry & Pick<Writing, 'source'>} entry
 * @param {Map<string, Table>} sections The front matter of each _index, by language and folder.
 * @param {string | undefined} url
 * @param {Note} note
 * @returns {Writing}
 */
function toWriting({ file, name, stem, language, source }, sections, url, note) {
  const { settings } = language
  const own = lowerKeys(source.data)
  const cascaded = inherited(name, language, sections)
  const data = { ...cascaded, ...own }
  const isIndex = /^_?index$/.test(stem)
  const place = posix.parse(isIndex ? posix.dirname(name) : name)
  const base = isIndex ? place.base : stem
  const folders = place.dir.split('/').filter(Boolean)
  const depth = folders.findLastIndex(
    (_, at) => at === 0 || sections.has(`${language.code}/${folders.slice(0, at + 1).join('/')}`),
  )
  const { date, slug } = readDate(data, base, settings)
  const page = {
    data,
    folder: place.dir,
    stem: base,
    sections: folders.slice(0, depth + 1),
    language,
    date,
    slug: text(data.slug) ?? slug,
  }
  const isList = stem === '_index' || base === '.'
  const path =
    isList && !data.url
      ? posix.join('/', language.prefix, urlize(posix.dirname(name), settings), '/')
      : hugoPath(page)
  if (!path)
    note(
      'address',
      file,
      'Its permalink has a token that is not known here. Use --old-feed, or set permalink.',
    )

  const isUnlisted = /^(never|local|false)$/.test(String(table(data.build ?? data._build).list))
  const isAside =
    isUnlisted ||
    looksLikePage(name, data) ||
    (!sectionOf(name) && !!table(settings.params).mainsections)
  const isPost = !isList && language.isMain && !isAside && !!(date ?? ownDate(own, name))
  const aliases = path && hugoAliases(page, path)
  const publishDate = !own.publishdate && !own.pubdate && futureRelease(data)
  const passed = ['author', 'tags'].filter((key) => !(key in own) && texts(cascaded[key]).length)
  return {
    file,
    // Each language may have a content folder of its own, with the same names in it.
    name:
      language.isMain || !name.endsWith(stem + posix.extname(name))
        ? name
        : `${language.code}/${name}`,
    source,
    kind: isPost ? 'post' : 'page',
    isDraft: isHeld(name, data, language, sections),
    date,
    path: path && decodePath(path),
    id: path && url && url + encodePath(decodePath(path)).slice(1).replaceAll('%23', '#'),
    keys: {
      ...Object.fromEntries(passed.map((key) => [key, texts(cascaded[key])])),
      ...(aliases && { aliases }),
      ...(publishDate && { publishDate }),
      ...(!language.isMain && { lang: language.code }),
    },
  }
}

/**
 * With ":filename" among its sources, a date at the start of the name also gives the slug.
 * @param {Table} data
 * @param {string} stem
 * @param {Table} settings
 * @returns {{ date?: string, slug?: string }}
 */
function readDate(data, stem, settings) {
  const keys = texts(table(settings.frontmatter).date ?? ':default').map((key) => key.toLowerCase())
  for (const key of keys.flatMap((each) => (each === ':default' ? DATE_KEYS : each))) {
    const [, day, slug] = /^(\d{4}-\d\d-\d\d)[-_ ]*(.+)?/.exec(stem) ?? []
    if (key === ':filename' && day) return { date: day, slug }
    if (parseDate(text(data[key]))) return { date: text(data[key]) }
  }
  return {}
}

/**
 * Of assets/, which is mostly the theme's, Hugo publishes only what is used.
 * @param {Folder} folder
 * @param {Table} settings
 * @param {Writing[]} writings
 */
function staticAssets(folder, settings, writings) {
  const published = writings
    .filter(({ isDraft }) => !isDraft)
    .map(({ source }) => source.head + source.body)
  /** @param {string} name */
  const isUsed = (name) => published.some((written) => written.includes(name))
  return [
    ...texts(settings.staticdir ?? 'static')
      .toReversed()
      .flatMap((place) =>
        folder.below(place).map((name) => ({ file: posix.join(place, name), path: `/${name}` })),
      ),
    ...folder
      .below('assets')
      .filter(
        (name) => /\.(jpe?g|png|gif|webp|avif|svg|mp[34]|webm|pdf)$/i.test(name) && isUsed(name),
      )
      .map((name) => ({ file: `assets/${name}`, path: `/${name}` })),
  ]
}
