import { posix } from 'node:path'
import { ownDate, siteUrl } from '../addresses.mjs'
import {
  contentAssets,
  feedFormat,
  foldersAbove,
  HIDDEN,
  looksLikePage,
  sectionFeeds,
} from '../content.mjs'
import {
  globToRegExp,
  isNo,
  isYes,
  readSettings,
  readSource,
  table,
  text,
  texts,
} from '../read/index.mjs'
import { zolaPlace } from './paths.mjs'
import { convertShortcodes } from './shortcodes.mjs'

/**
 * @typedef {import('../read/index.mjs').Folder} Folder
 * @typedef {import('../read/index.mjs').Table} Table
 * @typedef {import('../report.mjs').Note} Note
 * @typedef {import('../types.mjs').Writing} Writing
 */

/**
 * @param {Folder} folder
 * @param {Note} note
 * @returns {import('../types.mjs').Site | undefined}
 */
export function readZola(folder, note) {
  const file = ['zola.toml', 'config.toml'].find(folder.has)
  const all = file ? readSettings(folder, file) : {}
  if (!('base_url' in all)) return undefined
  const language = text(all.default_language) ?? 'en'
  const settings = { ...all, ...table(table(all.languages)[language]) }
  const translations = Object.keys(table(all.languages)).filter((code) => code !== language)

  /** @param {string} place */
  function listFolder(place) {
    const ignored = texts(settings[`ignored_${place}`]).map(globToRegExp)
    return folder
      .below(place)
      .map((name) => ({ file: `${place}/${name}`, name }))
      .filter(
        ({ file, name }) =>
          !ignored.some((glob) => [name, `/${file}`].some((each) => glob.test(each))),
      )
  }
  const entries = listFolder('content').filter(({ name }) => !HIDDEN.test(name))
  const pages = entries
    .filter(({ name }) => name.endsWith('.md'))
    .map((entry) => ({ ...entry, source: readSource(folder.read(entry.file)) }))
  const sections = new Map(
    pages
      .filter(({ name }) => posix.basename(name) === '_index.md')
      .map(({ name, source }) => [posix.dirname(name), source.data]),
  )
  /** @param {string} name */
  const isWithheld = (name) => foldersAbove(name).some((above) => isYes(sections.get(above)?.draft))

  /** @type {Writing[]} */
  const writings = pages.map(({ file, name, source }) => {
    const { data } = source
    const lang = translations.find((code) => name.endsWith(`.${code}.md`))
    const plain = lang ? `${name.slice(0, -`.${lang}.md`.length)}.md` : name
    const { path, date } = zolaPlace(plain, data, lang ?? '', settings)
    const isSection = posix.basename(plain) === '_index.md'
    // A section leaves out the pages that lack what it is sorted by.
    const order = text(sections.get(posix.dirname(plain.replace(/\/index\.md$/, '')))?.sort_by)
    const isUnsorted =
      !isSection &&
      ((order === 'date' && !date) || (order === 'weight' && data.weight === undefined))
    const isDraft = isYes(data.draft) || isNo(data.render) || isUnsorted || isWithheld(name)
    if (!path && !isDraft)
      note(
        'address',
        file,
        'Zola spelt its name in Latin letters. Use --old-feed, or set permalink.',
      )
    const isPost =
      !isSection && !lang && !looksLikePage(name, data) && !!(date ?? ownDate(data, name))
    // Zola does not percent-encode.
    const id = path && text(settings.base_url)?.replace(/\/$/, '') + path
    return {
      file,
      name,
      source,
      kind: isPost ? 'post' : 'page',
      isDraft,
      date,
      path,
      id: siteUrl(id) && id,
      keys: lang ? { lang } : /** @type {{}} */ ({}),
    }
  })

  const others = entries.filter(({ name }) => !name.endsWith('.md'))
  const copied = listFolder('static').map(({ file, name }) => ({ file, path: `/${name}` }))
  return {
    generator: 'Zola',
    facts: {
      title: text(settings.title ?? sections.get('.')?.title),
      description: text(settings.description ?? sections.get('.')?.description),
      url: siteUrl(text(settings.base_url)),
      author: text(settings.author ?? table(settings.extra).author),
      language,
      timeZone: 'UTC',
    },
    writings,
    assets: [...contentAssets(others, writings, isWithheld), ...copied],
    feeds: zolaFeeds(folder, settings, sections, writings, note),
    feedLimit: Number(settings.feed_limit) || undefined,
    convert: convertShortcodes,
  }
}

/**
 * @param {Folder} folder
 * @param {Table} settings
 * @param {Map<string, Table>} sections
 * @param {Writing[]} writings
 * @param {Note} note
 */
function zolaFeeds(folder, settings, sections, writings, note) {
  /** @param {Table} values */
  const hasFeeds = (values) =>
    isYes(values.generate_feeds ?? values.generate_feed ?? values.generate_rss)
  const names = texts(
    settings.feed_filenames ??
      settings.feed_filename ??
      (settings.generate_rss ? 'rss.xml' : 'atom.xml'),
  )
  const feeds = names.flatMap((name) => {
    const file = [`templates/${name}`, `themes/${text(settings.theme)}/templates/${name}`].find(
      folder.has,
    )
    const template = file && folder.read(file).toString()
    const isBuiltIn = !file && /^(atom|rss)\.xml$/.test(name)
    const format = feedFormat(
      template ?? (name === 'atom.xml' ? '<feed' : name.endsWith('.xml') ? '<rss' : ''),
    )
    if (!format) note('feed', `/${name}`, 'Is in no format known here, and is gone.')
    else if (
      !isBuiltIn &&
      !/(<(id|guid)\b[^>]*>|"id": *"?)\s*\{\{\s*\w+\.permalink[^}]*\}\}\s*[<",]/.test(
        template ?? '',
      )
    ) {
      note(
        'address',
        file ?? `templates/${name}`,
        'The ids of this feed could not be read from it. Addresses are assumed; --old-feed makes sure.',
      )
    }
    return format ? [{ path: `/${name}`, format }] : []
  })
  const ofSections = [...sections]
    .filter(([section, values]) => section !== '.' && hasFeeds(values))
    .flatMap(([section]) =>
      feeds.map(({ path, format }) => ({ path: `/${section}${path}`, format, section })),
    )
  const hasMain = hasFeeds(settings) || hasFeeds(sections.get('.') ?? {})
  return [...(hasMain ? feeds : []), ...sectionFeeds(ofSections, writings, note)]
}
