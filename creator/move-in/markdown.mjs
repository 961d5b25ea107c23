// Any other folder of Markdown. Nothing is known of its addresses, and nothing in it is converted.
import { ownDate, ownValue } from './addresses.mjs'
import { HIDDEN, looksLikePage, MARKDOWN } from './content.mjs'
import { isNo, isYes, readSource } from './read/index.mjs'

const PUBLISHED_AS_IS = /^(public|static)\/(.+)/s
const BUILT = /^(dist|build|out|_site)\//
const ABOUT_THE_FOLDER = /(^|\/)(readme|licen[cs]e|changelog|contributing|_index)\.\w+$/i
/** Templates of posts, which are no posts. */
const TEMPLATES = /^(scaffolds|archetypes|themes|_?templates|_includes|_layouts)\//i
const PROGRAM = /\.([cm]?[jt]sx?|astro|vue|svelte|njk|liquid|s?css|json|ya?ml|toml|lock)$/i

/**
 * @param {import('./read/index.mjs').Folder} folder
 * @returns {import('./types.mjs').Site}
 */
export function readMarkdown(folder) {
  /** @type {import('./types.mjs').Writing[]} */
  const writings = []
  /** @type {import('./types.mjs').Asset[]} */
  const assets = []

  for (const file of folder.files) {
    const [, , copied] = PUBLISHED_AS_IS.exec(file) ?? []
    const name = file.replace(/^((src|source)\/)?((content|pages)\/)?/, '')
    if (copied) assets.push({ file, path: `/${copied}` })
    else if ([HIDDEN, BUILT, TEMPLATES].some((pattern) => pattern.test(file))) continue
    else if (MARKDOWN.test(file)) {
      const source = readSource(folder.read(file))
      const { data } = source
      const date = ownDate(data, name)
      if (!date && ABOUT_THE_FOLDER.test(file)) continue
      const isFiledAsDraft = /(^|\/)(_?drafts?|_trash|_discarded)\//i.test(name)
      const isDraft =
        isFiledAsDraft || isYes(ownValue(data, 'draft')) || isNo(ownValue(data, 'published'))
      const kind = (date && !looksLikePage(name, data)) || isFiledAsDraft ? 'post' : 'page'
      writings.push({ file, name, source, kind, isDraft, keys: {} })
    } else if (!PROGRAM.test(file) || file.includes('/')) assets.push({ file, name })
  }
  return {
    generator: 'a folder of Markdown',
    facts: {},
    writings,
    assets,
    feeds: [],
    convert: ({ source }) => source.body,
  }
}
