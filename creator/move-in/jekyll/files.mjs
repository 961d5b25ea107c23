// Which of a site's files Jekyll reads, and what it takes each for.
import { posix } from 'node:path'
import { HTML, MARKDOWN, OTHER_MARKUP } from '../content.mjs'
import { globToRegExp, isYes, readSource, table, text, texts } from '../read/index.mjs'

/**
 * @typedef {import('../read/index.mjs').Folder} Folder
 * @typedef {import('../read/index.mjs').Source} Source
 * @typedef {import('../read/index.mjs').Table} Table
 *
 * @typedef {object} Entry
 * @property {string} file
 * @property {string} inner Its file below the site's `source` and `collections_dir`.
 * @property {string} type "posts", "drafts", "pages" or a collection's name.
 * @property {string} above The folders above _posts, which are categories.
 * @property {string} name
 */

const ALWAYS_EXCLUDED = ['gemfiles', 'Gemfile', 'Gemfile.lock', 'vendor/{bundle,cache,gems,ruby}']

/**
 * The files that Jekyll reads.
 * @param {Folder} folder
 * @param {string} root
 * @param {Table} site
 * @returns {Entry[]}
 */
export function listEntries(folder, root, site) {
  const excluded = [...ALWAYS_EXCLUDED, ...texts(site.exclude), ...texts(site.destination)].map(
    globToRegExp,
  )
  const included = texts(site.include ?? '.htaccess').map(globToRegExp)
  const collections = `${text(site.collections_dir) ?? ''}/`

  return folder.below(root).flatMap((written) => {
    const inner = written.startsWith(`${collections}_`)
      ? written.slice(collections.length)
      : written
    const [, above = '', label = '', rest = inner] =
      /^(.*?)(?<=^|\/)_(posts|drafts)\/(.*)$/s.exec(inner) ??
      /^()_([^/]+)\/(.*)$/s.exec(inner) ??
      []
    const isCollection =
      /^(posts|drafts)$/.test(label) || isYes(table(table(site.collections)[label]).output)
    const name = isCollection ? above + rest : inner
    /** @param {string} part */
    const isIncluded = (part) => included.some((pattern) => pattern.test(part))
    const isSpecial = name.split('/').some((part) => /^[._#~]|~$/.test(part) && !isIncluded(part))
    // Jekyll also excludes whatever merely begins with a name in the list.
    const isListed =
      excluded.some((pattern) => pattern.test(written)) ||
      texts(site.exclude).some((start) => written.startsWith(start))
    const isExcluded = isListed && !isIncluded(written)
    if (isExcluded || (isSpecial && !texts(site.include).includes(written))) return []
    return [{ file: root + written, inner, type: isCollection ? label : 'pages', above, name }]
  })
}

/**
 * Outside _posts, front matter is what tells a page or a template from a file to copy.
 * @param {Folder} folder
 * @param {Entry[]} entries
 * @param {Table} site
 */
export function sortEntries(folder, entries, site) {
  /** @type {(Entry & { source: Source })[]} */
  const documents = []
  /** @type {import('./feeds.mjs').Template[]} */
  const templates = []
  /** @type {import('../types.mjs').Asset[]} */
  const assets = []
  const rendersAll = JSON.stringify(site.plugins ?? '').includes('optional-front-matter')

  for (const entry of entries) {
    const { file, name, type } = entry
    const isText = MARKDOWN.test(name) || HTML.test(name)
    const isPost = type === 'posts' || type === 'drafts'
    const bytes = folder.read(file)
    const hasKeys = /^\uFEFF?---\s*\n/.test(bytes.toString('utf8', 0, 100))
    const path = type === 'pages' ? `/${name}` : `/${type}/${name}`
    if (isText && (isPost || hasKeys || (rendersAll && MARKDOWN.test(name)))) {
      const source = readSource(bytes)
      if (isPost || !/<(rss|feed)\b[^]*site\.posts/.test(source.body))
        documents.push({ ...entry, source })
      else
        templates.push({ file, path: text(source.data.permalink) ?? path, template: source.body })
    } else if (isPost) {
      if (!OTHER_MARKUP.test(name)) assets.push({ file, name })
    } else if (hasKeys) {
      const { data, body } = readSource(bytes)
      templates.push({ file, path: posix.join('/', text(data.permalink) ?? path), template: body })
    } else assets.push({ file, path })
  }
  return { documents, templates, assets }
}
