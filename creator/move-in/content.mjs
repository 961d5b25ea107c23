// What Hugo and Zola have in common: a content folder of sections and of posts with their files.
import { posix } from 'node:path'
import { ownValue } from './addresses.mjs'

/**
 * @typedef {import('./types.mjs').Writing} Writing
 * @typedef {import('./types.mjs').Asset} Asset
 * @typedef {import('./types.mjs').FeedAddress} FeedAddress
 * @typedef {import('./report.mjs').Note} Note
 */

export const MARKDOWN = /\.(md|markdown|mdown|mkdn?|mkdown|mdx)$/i
export const HTML = /\.html?$/i
export const OTHER_MARKUP = /\.(ad|adoc|asciidoc|rst|org|textile|pandoc|pdc|rmd|rmarkdown|qmd)$/i
/** Hidden files, and editors' backups. */
export const HIDDEN = /(^|\/)[.#]|~$/
const USUAL_PAGE =
  /^(pages?\/|(about([-_]?(me|us))?|contact|now|uses|privacy(-policy)?|imprint|impressum|legal|terms|colophon|cv|resume|projects|links|archives?|search|404)(\/index)?\.[^/]*$)/i

/**
 * Archetypes give every file a date, so a date alone does not make a post.
 * @param {string} name
 * @param {import('./read/index.mjs').Table} data
 */
export function looksLikePage(name, data) {
  const isPage = ['type', 'layout'].some((key) => ownValue(data, key) === 'page')
  return (
    isPage ||
    USUAL_PAGE.test(name) ||
    (sectionOf(name) === '' && ('menu' in data || 'menus' in data))
  )
}

/**
 * The first folder of a name, unless that is the post's own.
 * @param {string} name
 */
export function sectionOf(name) {
  return /^([^/]+)\/(?!index\.[^/]*$)/.exec(name)?.[1] ?? ''
}

/**
 * "a/b/c.md" gives "a/b", "a" and ".".
 * @param {string} name
 * @returns {string[]}
 */
export function foldersAbove(name) {
  const folder = posix.dirname(name)
  return folder === name ? [] : [folder, ...foldersAbove(folder)]
}

/**
 * A post's own files stay beside it, and are also published where they were if the post is.
 * @param {{ file: string, name: string }[]} files
 * @param {Writing[]} writings
 * @param {(name: string) => boolean} isWithheld Whether a file is in a section of drafts.
 * @returns {Asset[]}
 */
export function contentAssets(files, writings, isWithheld) {
  // The original comes last, so that it wins over its translations.
  const bundles = new Map(
    writings
      .filter(({ file }) => /\/index\.[^/]*$/.test(file))
      .toSorted((a, b) => b.file.length - a.file.length)
      .map((writing) => [posix.dirname(writing.file), writing]),
  )
  return files.map(({ file, name }) => {
    const owner = foldersAbove(file).flatMap((folder) => bundles.get(folder) ?? [])[0]
    if (!owner?.path) return isWithheld(name) ? { file, name } : { file, path: `/${name}` }
    const inner = posix.relative(posix.dirname(owner.file), file)
    return { file, owner, path: posix.join(owner.path.replace(/\.html$/, ''), inner) }
  })
}

/**
 * An alias is a copy of the main feed. That suits a section's feed only if it held every post:
 * its subscribers would otherwise be sent all the others.
 * @param {(FeedAddress & { section: string })[]} feeds
 * @param {Writing[]} writings
 * @param {Note} note
 * @returns {FeedAddress[]}
 */
export function sectionFeeds(feeds, writings, note) {
  const posts = writings.filter(({ kind, isDraft }) => kind === 'post' && !isDraft)
  return feeds.flatMap(({ section, ...feed }) => {
    const held = posts.filter(({ name }) => name.startsWith(`${section}/`)).length
    if (held && held === posts.length) return [feed]
    if (held)
      note(
        'feed',
        feed.path,
        'Held one section, and is gone. Add it to feed.aliases to send its readers every post.',
      )
    return []
  })
}

/**
 * @param {string} template
 * @returns {FeedAddress['format'] | undefined}
 */
export function feedFormat(template) {
  if (/<rss\b/.test(template)) return 'rss'
  if (/<feed\b/.test(template)) return 'atom'
  return template.includes('jsonfeed.org') ? 'json' : undefined
}
