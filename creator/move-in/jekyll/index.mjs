import { posix } from 'node:path'
import { siteUrl } from '../addresses.mjs'
import {
  dayOf,
  globToRegExp,
  isNo,
  isTimeZone,
  isYes,
  list,
  readSettings,
  table,
  text,
  texts,
} from '../read/index.mjs'
import { jekyllFeeds } from './feeds.mjs'
import { listEntries, sortEntries } from './files.mjs'
import { convertLiquid } from './liquid.mjs'
import {
  documentTokens,
  ending,
  expand,
  postPattern,
  shiftedDate,
  siteClock,
  words,
} from './paths.mjs'

/**
 * @typedef {import('../read/index.mjs').Folder} Folder
 * @typedef {import('../read/index.mjs').Source} Source
 * @typedef {import('../read/index.mjs').Table} Table
 * @typedef {import('../report.mjs').Note} Note
 * @typedef {import('../types.mjs').Writing} Writing
 * @typedef {import('./files.mjs').Entry} Entry
 */

const SETTINGS_FILES = ['_config.yml', '_config.yaml', '_config.toml']
const DATED_NAME = /^(\d{2,4}-\d\d?-\d\d?)-(.*?)\.*$/

/**
 * @param {Folder} folder
 * @param {Note} note
 * @returns {import('../types.mjs').Site | undefined}
 */
export function readJekyll(folder, note) {
  const settingsFile = SETTINGS_FILES.find(folder.has)
  const settings = settingsFile ? readSettings(folder, settingsFile) : {}
  // Hexo has a _config.yml too.
  const isHexo = !settings.source && folder.below('source/_posts').length > 0
  if (isHexo || !(settingsFile || folder.below('_posts').length)) return undefined
  if (!settingsFile)
    note('address', '_config.yml', "It is missing, so Jekyll's default addresses are assumed.")

  const root = posix.join(text(settings.source) ?? '.', '/').replace(/^\.\//, '')
  // GitHub Pages sets the url itself.
  const domain = folder.has(`${root}CNAME`) ? folder.read(`${root}CNAME`).toString().trim() : ''
  /** @type {Table} */
  const site = { ...settings, url: text(settings.url) ?? (domain && `https://${domain}`) }
  const url = site.url
    ? siteUrl(text(site.url)?.replace(/\/$/, '') + posix.join('/', text(site.baseurl) ?? ''))
    : undefined

  const { documents, templates, assets } = sortEntries(
    folder,
    listEntries(folder, root, site),
    site,
  )
  const { feeds, feedLimit, idOf } = jekyllFeeds(templates, site, note)
  const writings = documents.map((entry) => toWriting(entry, site, idOf, note))
  return {
    generator: 'Jekyll',
    facts: {
      title: text(site.title ?? site.name),
      description: text(site.description),
      url,
      author: authorOf(site),
      language: text(site.lang ?? site.locale ?? site.language),
      timeZone: text(site.timezone) ?? 'UTC',
    },
    writings,
    assets,
    feeds,
    feedLimit,
    convert: (writing) => convertLiquid(writing, { site, root, writings, assets, note }),
  }
}

/**
 * @param {Entry & { source: Source }} entry
 * @param {Table} site
 * @param {ReturnType<typeof jekyllFeeds>['idOf']} idOf
 * @param {Note} note
 * @returns {Writing}
 */
function toWriting(entry, site, idOf, note) {
  const { file, type, above, name, source } = entry
  const defaults = defaultsFor(entry, site)
  const data = { ...defaults, ...source.data }
  const { dir, name: stem } = posix.parse(name)
  const [, day, title = stem] = DATED_NAME.exec(stem) ?? []
  const isPost = type === 'posts' || type === 'drafts'
  // Jekyll passes over a post whose name has no date.
  const isDraft = isNo(data.published) || isYes(data.draft) || type === 'drafts' || (isPost && !day)
  const date = text(data.date) ?? (isPost ? dayOf(day?.replace(/^\d\d-/, '20$&')) : undefined)
  const clock = siteClock(date, source.head, text(site.timezone))
  const slug = text(data.slug) ?? title

  const own = source.data.category ?? defaults.category
  const categories = [
    ...above.split('/'),
    ...words(defaults.categories),
    ...words(source.data.categories),
    ...texts(own),
  ].filter(Boolean)
  const tokens = {
    ...documentTokens({ stem, slug, categories, clock }),
    collection: type,
    basename: stem,
  }
  const pattern = text(data.permalink) ?? patternOf(type, stem, site)
  const path = expand(pattern, { ...tokens, path: type === 'pages' ? dir : posix.join(dir, stem) })
  if (!path && !isDraft)
    note('address', file, `Its permalink ${pattern} could not be worked out. Set one in the post.`)
  if (
    isPost &&
    !isTimeZone(text(site.timezone)) &&
    pattern.includes(':day') &&
    clock &&
    dayOf(clock.toISOString()) !== dayOf(date)
  ) {
    note(
      'address',
      file,
      'With no known timezone, its day depended on the machine that built it. UTC is assumed.',
    )
  }
  if (data.redirect_to) note('changed', file, 'Its redirect_to has no effect here.')

  return {
    file,
    name: isPost || type === 'pages' ? name.replace(/^_/, '') : `${type}/${name}`,
    source,
    kind: isPost ? 'post' : 'page',
    isDraft,
    date,
    path,
    id: isPost && path && !isDraft ? idOf(data, path, slug) : undefined,
    keys: isPost
      ? {
          ...postKeys(source.data, data, categories, site),
          ...shiftedDate(date, source.head, clock),
        }
      : {},
  }
}

/**
 * @param {string} type
 * @param {string} stem
 * @param {Table} site
 */
function patternOf(type, stem, site) {
  if (type === 'pages') return stem === 'index' ? '/:path/' : `/:path/:basename${ending(site)}`
  const isPost = type === 'posts' || type === 'drafts'
  const own = text(table(table(site.collections)[isPost ? 'posts' : type]).permalink)
  return own ?? (isPost ? postPattern(site) : `/:collection/:path${ending(site)}`)
}

/**
 * Of the `defaults` that fit, the one with the longest path wins, and then one that names a type.
 * @param {Entry} entry
 * @param {Table} site
 * @returns {Table}
 */
function defaultsFor({ inner, type }, site) {
  const collections = `${text(site.collections_dir) ?? ''}/`
  const fitting = list(site.defaults).flatMap((rule) => {
    const scope = table(table(rule).scope)
    const written = text(scope.path)?.replace(/^\.?\/|^\.$/, '') ?? ''
    const path = written.startsWith(collections) ? written.slice(collections.length) : written
    const kind = text(scope.type)?.replace(/^(post|page|draft)$/, '$1s')
    const isBelow = path.includes('*') ? globToRegExp(path).test(inner) : inner.startsWith(path)
    const rank = path.length * 2 + (kind ? 1 : 0)
    return isBelow && (!kind || kind === type) ? [{ rank, values: table(rule).values }] : []
  })
  return Object.assign(
    {},
    ...fitting.sort((a, b) => a.rank - b.rank).map(({ values }) => table(values)),
  )
}

/**
 * @param {Table} own The post's front matter.
 * @param {Table} data The same, with its defaults.
 * @param {string[]} categories
 * @param {Table} site
 */
function postKeys(own, data, categories, site) {
  /** @type {import('../types.mjs').Keys} */
  const keys = {}
  const given = data.tag ? texts(data.tag) : words(data.tags)
  const tags = [...new Set(given.length ? given : categories)]
  const read =
    [own.tags, own.tag, own.categories, own.category].map(texts).find((each) => each.length) ?? []
  // "a, b" was a slip in Jekyll, and Feedleaf reads it as it was meant.
  if (tags.length > read.length && !read.join('').includes(',')) keys.tags = tags
  const author = authorOf(data)
  if (author && !own.author && author !== authorOf(site)) keys.author = author
  const lang = text(data.lang)
  if (lang && !own.lang && lang !== site.lang) keys.lang = lang
  return keys
}

/** @param {Table} values */
function authorOf({ author }) {
  return text(table(author).name ?? author)
}
