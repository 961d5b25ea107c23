import { posix } from 'node:path'
import { linkTo } from '../addresses.mjs'
import { HTML } from '../content.mjs'
import { block, codeBlock, embed, escapeHtml, readArgs, UNCONVERTED } from '../markup.mjs'
import { lowerKeys, table, text } from '../read/index.mjs'

/**
 * @typedef {import('../types.mjs').Writing} Writing
 * @typedef {{ writings: Writing[], params: import('../read/index.mjs').Table, url?: string }} Context
 */

const ESCAPED = /\{\{([<%])\/\*([^]*?)\*\/([>%])\}\}/g
const HIGHLIGHT = /\{\{[<%]\s*highlight\b([^]*?)[>%]\}\}([^]*?)\{\{[<%]\s*\/\s*highlight\s*[>%]\}\}/
const SHORTCODE = /\{\{[<%]\s*(\/?\s*[\w./-]+)((?:"(?:\\.|[^"\\])*"|[^"])*?)\/?[>%]\}\}/
const ANY = new RegExp(`${ESCAPED.source}|${HIGHLIGHT.source}|${SHORTCODE.source}`, 'g')

/**
 * As in Hugo, a shortcode counts inside a code block too.
 * @param {Writing} writing
 * @param {Context} context
 */
export function convertShortcodes(writing, context) {
  const { body } = writing.source
  return body.replace(ANY, (tag, escaped, _inner, _end, options, code, name, args, start) => {
    const place = { body, start, end: start + tag.length }
    if (escaped) return unescape(tag)
    if (code === undefined) {
      return (
        convert(name.replace(/\s/g, ''), readArgs(args), place, writing, context) ??
        UNCONVERTED + tag
      )
    }
    if (/hl_inline=true/i.test(options)) return `<code>${escapeHtml(code)}</code>`
    const marked = /hl_lines=\W*([\d -]+)/.exec(options)?.[1]
    const language = readArgs(options)[0]
    return codeBlock(unescape(code), { language, marked, isHtml: HTML.test(writing.file) }, place)
  })
}

/** @param {string} written */
function unescape(written) {
  return written.replace(ESCAPED, '{{$1$2$3}}')
}

/**
 * @param {string} name
 * @param {import('../markup.mjs').Args} args
 * @param {import('../markup.mjs').Place} place
 * @param {Writing} writing
 * @param {Context} context
 */
function convert(name, args, place, writing, { writings, params, url }) {
  if (name === 'ref' || name === 'relref') {
    const [, target = '', fragment] = /^([^#]*)(.*)/.exec(args.path ?? args[0] ?? '') ?? []
    if (!target) return fragment || undefined
    const path = findTarget(target, writing, writings)?.path
    return path && linkTo(path, url) + fragment
  }
  if (name === 'param') {
    const own = lowerKeys(writing.source.data)
    const keys = args[0]?.toLowerCase().split('.') ?? []
    /** @type {unknown[]} */
    const places = [own, own.params, params]
    return places
      .map((values) => text(keys.reduce((at, key) => table(at)[key], values)))
      .find(Boolean)
  }
  if (name === 'details') {
    const summary = escapeHtml(args.summary ?? args.title ?? args[0] ?? 'Details')
    return block(
      `<details${args.open === 'true' ? ' open' : ''}><summary>${summary}</summary>`,
      place,
    )
  }
  if (name === '/details') return block('</details>', place)
  // Sites add this one because Hugo drops HTML. Feedleaf keeps it.
  if (/^\/?raw-?html$/.test(name)) return ''
  return embed(name, args, place)
}

/**
 * Hugo looks beside the page, then from the top, and then for a name that only one page has.
 * @param {string} target
 * @param {Writing} from
 * @param {Writing[]} writings
 */
function findTarget(target, from, writings) {
  /** @param {string} name */
  const bare = (name) =>
    posix
      .join('/', name)
      .toLowerCase()
      .replace(/\.(md|markdown|html)$|\/$/, '')
      .replace(/\/_?index$/, '')
  const open = writings.filter(({ isDraft }) => from.isDraft || !isDraft)
  const folder = target.startsWith('/') ? '' : posix.dirname(from.name)
  const near = [folder, posix.dirname(folder), ''].flatMap((start) => {
    const wanted = bare(posix.join(start, target))
    return open.filter(({ name }) => bare(name) === wanted)
  })
  if (near[0]) return near[0]
  const named = open.filter(({ name }) => bare(name).endsWith(bare(target)))
  return named.length === 1 ? named[0] : undefined
}
