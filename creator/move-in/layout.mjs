// Decides which of the old site's files come along, and where each of them goes.
import { posix } from 'node:path'
import { MAIN_FEEDS, ownDate, ownValue, toPath } from './addresses.mjs'
import { HTML, MARKDOWN, sectionOf } from './content.mjs'
import { parseDate } from './read/index.mjs'

/**
 * @typedef {import('./types.mjs').Site} Site
 * @typedef {import('./types.mjs').Writing} Writing
 * @typedef {import('./report.mjs').Note} Note
 *
 * @typedef {object} Layout
 * @property {Map<Writing, string>} writings The file of each in the blog.
 * @property {Map<string, string>} copies The old file for each new one.
 * @property {Set<string>} explained Old files that stay behind, and have had their note.
 */

const SECTION_PAGE = /(^|\/)_index\./
const THEME_PAGES = ['/archive/', '/tags/', '/search/', '/subscribe/', '/404.html']
/** Feedleaf reads dates and drafts from such folders, so they are never dropped from a name. */
const TELLING_FOLDER = /^(\d|(_?drafts?|_trash|_discarded)$)/i

/**
 * @param {Site} site
 * @param {Note} note
 * @returns {Layout}
 */
export function layOut(site, note) {
  /** @type {Layout} */
  const layout = { writings: new Map(), copies: new Map(), explained: new Set() }
  /** @type {Set<string>} */
  const taken = new Set()
  const shared = sharedFolder(
    site.writings.filter(({ kind, isDraft }) => kind === 'post' && !isDraft),
  )

  /**
   * @param {string} name
   * @param {boolean} isPost
   */
  function claim(name, isPost) {
    const rest = isPost && name.startsWith(shared) ? name.slice(shared.length) : name
    const [top, inner] = isPost
      ? ['content/posts', rest.replace(/^_?posts\//, '')]
      : [/^posts\//i.test(name) ? 'content/pages' : 'content', name]
    // Case does not tell two files apart on macOS and Windows.
    let file = `${top}/${inner}`
    for (let number = 2; taken.has(file.toLowerCase()); number++) file = `${top}/${number}/${inner}`
    taken.add(file.toLowerCase())
    return file
  }
  /**
   * @param {string} file
   * @param {string} why
   */
  function leave(file, why) {
    layout.explained.add(file)
    note('left', file, why)
  }

  for (const writing of site.writings) {
    // A draft among the posts is one of them, though it has no date yet.
    const isAmongPosts =
      writing.name.startsWith(shared || 'posts/') && !SECTION_PAGE.test(writing.name)
    if (writing.isDraft && isAmongPosts && !writing.keys.lang) writing.kind = 'post'
    const why = whyLeft(writing)
    if (why) leave(writing.file, why)
    else if (!writing.source.isBroken) {
      layout.writings.set(writing, claim(nameInBlog(writing), writing.kind === 'post'))
      noteKind(writing, note)
    } else {
      // There is no telling whether it is a draft.
      writing.isDraft = true
      const file = claim(`_drafts/${writing.name}`, true)
      layout.writings.set(writing, file)
      note(
        'address',
        `${file}:1`,
        'Its front matter cannot be read. Mend it, then move it out of _drafts.',
      )
    }
  }

  const made = [...MAIN_FEEDS, '/sitemap.xml', ...site.feeds.map(({ path }) => path)]
  for (const { file, name, owner, path } of site.assets) {
    const home = owner && layout.writings.get(owner)
    if (owner && home) {
      const inner = posix.relative(posix.dirname(owner.file), file)
      layout.copies.set(posix.join(posix.dirname(home), inner), file)
    } else if (name) layout.copies.set(claim(name, name.startsWith(shared)), file)

    if (!path || (owner && !isOut(owner))) continue
    if (made.includes(path)) leave(file, 'Feedleaf writes this file itself.')
    else if (!layout.copies.has(`public${path}`)) layout.copies.set(`public${path}`, file)
  }
  return layout
}

/**
 * The folders that all posts are in, such as "blog/", which content/posts/ takes the place of.
 * @param {Writing[]} posts
 */
function sharedFolder(posts) {
  const names = posts.map(({ name }) => name.replace(/\/index\.[^/]*$/, ''))
  let shared = ''
  for (const folder of names[0]?.split('/').slice(0, -1) ?? []) {
    if (
      TELLING_FOLDER.test(folder) ||
      !names.every((name) => name.startsWith(`${shared}${folder}/`))
    )
      break
    shared += `${folder}/`
  }
  return shared
}

/** @param {Writing} writing */
function whyLeft({ kind, file, name, path, source }) {
  if (kind === 'post' || source.isBroken) return undefined
  const place = path ? toPath(path) : /^index\.\w+$/.test(name) && '/'
  if (place === '/') return 'The home page, which here lists the posts.'
  if (!source.body.trim())
    return `It has no text${place ? `, so there is nothing at ${place} now` : ''}.`
  const isTemplate =
    path &&
    /\{%-?\s*for\b/.test(source.body) &&
    (HTML.test(file) || THEME_PAGES.includes(place || ''))
  if (isTemplate || (HTML.test(file) && /<html\b/i.test(source.body)))
    return 'A template. The theme is in src/.'
  return undefined
}

/**
 * Feedleaf reads neither a page named _index or README, nor every extension.
 * @param {Writing} writing
 */
function nameInBlog({ kind, name }) {
  const named = name.replace(/(?<=^|\/)_index\./, 'index.')
  const readable =
    MARKDOWN.test(named) && !named.endsWith('.mkdown') ? named : named.replace(/\.\w+$/, '.md')
  return kind === 'page' ? readable.replace(/(?<=^|\/)(readme)(?=\.\w+$)/i, '$1/index') : readable
}

/**
 * Says so where a page might have been expected among the posts.
 * @param {Writing} writing
 * @param {Note} note
 */
function noteKind({ kind, file, name, date, source, keys, isDraft }, note) {
  if (kind === 'post' || isDraft || SECTION_PAGE.test(name)) return
  const isDated = date ?? ownDate(source.data, name)
  if (keys.lang)
    note('changed', file, 'A translation. It is now a page, so that it stays out of the feed.')
  else if (isDated)
    note(
      'changed',
      file,
      'It has a date but looks like a page. Move it to content/posts/ if it is a post.',
    )
  else if (sectionOf(name)) note('changed', file, 'It has no date, so it is a page.')
}

/**
 * Whether readers can see it today.
 * @param {Writing} writing
 */
function isOut({ isDraft, date, source, keys }) {
  const dates = [date, ownValue({ ...source.data, ...keys }, 'publishdate', 'pubdate')]
  return !isDraft && dates.every((each) => (parseDate(each)?.clock ?? 0) <= new Date())
}
