import { posix } from 'node:path'
import { encodePath, toPath } from '../addresses.mjs'
import { HTML } from '../content.mjs'
import { codeBlock, embed, outsideCode, readArgs, UNCONVERTED } from '../markup.mjs'
import { isNo, text } from '../read/index.mjs'
import { relativeUrl, render } from './expressions.mjs'

/**
 * @typedef {import('../types.mjs').Writing} Writing
 *
 * @typedef {object} Context
 * @property {import('../read/index.mjs').Table} site
 * @property {string} root The folder of the sources: "" or "docs/".
 * @property {Writing[]} writings
 * @property {import('../types.mjs').Asset[]} assets
 * @property {import('../report.mjs').Note} note
 */

const RAW = /\{%-?\s*raw\s*-?%\}([^]*?)\{%-?\s*endraw\s*-?%\}/
const BLOCK = /\{%-?\s*(comment|highlight)\b([^]*?)-?%\}([^]*?)\{%-?\s*end\2\s*-?%\}/
const LINK_TAG = /\{%-?\s*(post_url|link)\s+(.*?)\s*-?%\}/g
/** Tags side by side, as in `{{ site.baseurl }}{% link a.md %}`, make one address. */
const OUTPUTS = /((?:\{\{(?:(?!\n\n)[^])*?\}\}|\{%-?\s*(?:post_url|link)\s.*?%\})+)/
const OTHER_TAG = /\{%-?\s*(\w*)([^]*?)-?%\}/
const ANY = new RegExp([RAW, BLOCK, OUTPUTS, OTHER_TAG].map(({ source }) => source).join('|'), 'g')
const BEFORE_A_LINK = /(\]\(\s*<?|\]:\s+|\b(?:src|href|poster)=["']?)$/

/**
 * As in Jekyll, Liquid counts inside a code block too, unless it is in `raw`.
 * @param {Writing} writing
 * @param {Context} context
 */
export function convertLiquid(writing, context) {
  const { body, data } = writing.source
  const converted = isNo(data.render_with_liquid) ? body : convertTags(body, writing, context)
  // Kramdown's attribute lists, such as {: .note} and {:toc}.
  return outsideCode(converted, /(?<!\{)\{:[^\n}]*\}/, (found) => UNCONVERTED + found)
}

/**
 * @param {string} body
 * @param {Writing} writing
 * @param {Context} context
 * @returns {string}
 */
function convertTags(body, writing, context) {
  return body.replace(ANY, (tag, raw, block, options, inner, outputs, name, args, start) => {
    const place = { body, start, end: start + tag.length }
    if (raw !== undefined) {
      // Tags on lines of their own leave no blank lines, which would show in a code block.
      const isAlone = start === 0 || body[start - 1] === '\n'
      return isAlone && /^\n[^]*\n$/.test(raw) && /^(\n|$)/.test(body.slice(place.end))
        ? raw.slice(1, -1)
        : raw
    }
    if (block === 'comment') {
      const line = (
        writing.source.opening +
        writing.source.head +
        writing.source.closing +
        body.slice(0, start)
      ).split('\n').length
      context.note(
        'left',
        `${writing.file}:${line}`,
        'A comment, which readers would otherwise get.',
      )
      return ''
    }
    if (block) {
      const { 0: language, mark_lines, hl_lines: marked = mark_lines } = readArgs(options)
      const code = convertTags(inner, writing, context)
      return codeBlock(code, { language, marked, isHtml: HTML.test(writing.file) }, place)
    }
    const result = outputs
      ? convertOutputs(outputs, place, writing, context)
      : embed(name, readArgs(args), place)
    return result ?? UNCONVERTED + tag
  })
}

/**
 * @param {string} tags
 * @param {import('../markup.mjs').Place} place
 * @param {Writing} writing
 * @param {Context} context
 */
function convertOutputs(tags, { body, start, end }, writing, context) {
  const { site } = context
  // Before Jekyll 4, link tags left out the base, so posts put it in front of them.
  const linked = tags
    .replace(/\{\{\s*site\.baseurl\s*\}\}(?=\{%)/, '')
    .replace(LINK_TAG, (tag, name, target) => {
      const link = findLink(name, target.replace(/^["']|["']$/g, ''), writing, context)
      return link ? relativeUrl(link, site).replaceAll('(', '%28').replaceAll(')', '%29') : tag
    })
  const page = { ...writing.source.data, url: writing.path && encodePath(writing.path) }
  const value = render(linked, { site, page })
  if (value === undefined || !BEFORE_A_LINK.test(body.slice(Math.max(0, start - 20), start)))
    return value

  // A link from the top of the blog also works on the dev server, and at a new address.
  const base = relativeUrl('', site)
  const after = body.slice(end, end + 500)
  const own = [(text(site.url) ?? '') + base, base].find(
    (prefix) => value.startsWith(prefix) && /^\/(?!\/)/.test((value + after).slice(prefix.length)),
  )
  const short = value.slice(own?.length)
  if (base && (short + after).startsWith(`${base}/`)) return own ? base + short : value
  return short || (after.startsWith('/') ? '' : '/')
}

/**
 * @param {string} tag
 * @param {string} target
 * @param {Writing} from
 * @param {Context} context
 */
function findLink(tag, target, from, { root, writings, assets }) {
  const wanted = target.replace(/^\//, '')
  const open = writings.filter(({ isDraft }) => from.isDraft || !isDraft)
  const posts = open.filter(({ kind }) => kind === 'post')
  const writing =
    tag === 'link'
      ? open.find(({ file }) => file === root + wanted)
      : (posts.find(({ name }) => name.replace(/\.\w+$/, '') === wanted) ??
        posts.find(({ name }) => posix.parse(name).name === posix.basename(wanted)))
  const path = writing?.path
    ? toPath(writing.path)
    : assets.find(({ file }) => file === root + wanted)?.path
  return path && encodePath(path)
}
