// Reads a post, and writes it back with new keys. It is edited as text, never written out from
// its data, so comments, order and quoting stay as the owner left them.
import { isUtf8 } from 'node:buffer'
import { parse as parseToml } from 'smol-toml'
import { parseYaml } from './values.mjs'

/**
 * @typedef {import('./values.mjs').Table} Table
 *
 * @typedef {object} Source Its four parts, joined, are the file with "\n" line ends.
 * @property {string} opening
 * @property {string} head
 * @property {string} closing
 * @property {string} body
 * @property {'yaml' | 'toml' | 'json' | 'none'} format
 * @property {Table} data
 * @property {boolean} isBroken Whether it has front matter that could not be read.
 * @property {{ encoding: BufferEncoding, mark: string, lineEnd: string }} saved
 */

/** @type {[Source['format'], RegExp][]} */
const FENCES = [
  ['yaml', /^(\s*-{3,}[ \t]*(?:ya?ml)?\n)((?:[^]*?\n)??)((?:-{3,}|\.{3})[ \t]*(?:\n|$))/],
  ['toml', /^(\s*\+{3,}[ \t]*\n)((?:[^]*?\n)??)(\+{3,}[ \t]*(?:\n|$))/],
  // Hexo leaves out the first fence.
  ['yaml', /^()((?:title|date|layout):.*\n(?:(?:[\w-]+:|[ -] ).*\n)*)(-{3}[ \t]*\n)/],
]
/** Strings and comments, so that nothing in them is taken for a key or a bracket. */
const TOML_TOKEN =
  /"""(?:\\[^]|[^\\])*?"{3,5}|'''[^]*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*|^[ \t]*\[(?=.*\][ \t]*(?:#.*)?$)|[[\]]/gm

/**
 * @param {Buffer} bytes
 * @returns {Source}
 */
export function readSource(bytes) {
  const { whole, saved } = decode(bytes)
  const { format, opening = '', head = '', closing = '' } = split(whole)
  const body = whole.slice(opening.length + head.length + closing.length)
  const data = format === 'none' ? {} : parse(format, head)
  const isUnclosed =
    format === 'none' && /^\s*(---|\+\+\+|;;;)[a-z]*\s*\n\W?\w+\W* ?[:=]/.test(body)
  const isBroken = !data || isUnclosed || whole.includes('\0')
  return { opening, head, closing, body, format, data: data ?? {}, isBroken, saved }
}

/**
 * A key that is there already is kept, as `old_<key>`.
 * @param {Source} source
 * @param {import('../types.mjs').Keys} keys
 * @returns {{ top: string, encode: (whole: string) => Buffer }} `top` is all above the body.
 */
export function editSource(source, keys) {
  const { opening, closing, format, saved } = source
  /** @param {string} whole */
  const encode = (whole) =>
    Buffer.from(saved.mark + whole.replaceAll('\n', saved.lineEnd), saved.encoding)
  const names = Object.keys(keys)
  if (!names.length) return { top: opening + source.head + closing, encode }

  const indent = /^[ \t]*(?=["'\w])/m.exec(source.head)?.[0] ?? ''
  const end = format === 'toml' ? endOfTopKeys(source.head) : source.head.length
  const taken = Object.keys(source.data).filter((key) => names.includes(key.toLowerCase()))
  const start = { json: '(?<=[{,]\\s*)', toml: '^[ \\t]*', yaml: `^${indent}`, none: '^' }[format]
  const rename = new RegExp(`(${start}["']?)(?=(?:${taken.join('|')})["']?[ \\t]*[:=])`, 'gm')
  const own = source.head.slice(0, end)
  const head = taken.length ? own.replace(rename, '$1old_') : own

  const lines = Object.entries(keys).map(([key, value]) => {
    const name = format === 'json' ? `"${key}":` : format === 'toml' ? `${key} =` : `${key}:`
    return `${indent}${name} ${literal(value, saved.encoding)}`
  })
  const added = `${lines.join('\n')}\n`
  if (format === 'none') return { top: `---\n${added}---\n`, encode }
  const edited =
    format === 'json'
      ? head.replace(/\s*\}$/, (last) => `,\n${lines.join(',\n')}${last}`)
      : head + added + source.head.slice(end)
  return { top: opening + edited + closing, encode }
}

/** @param {Buffer} bytes */
function decode(bytes) {
  const isSwapped = bytes[0] === 0xfe && bytes[1] === 0xff && bytes.length % 2 === 0
  const isWide = isSwapped || (bytes[0] === 0xff && bytes[1] === 0xfe)
  // Latin-1 gives back every byte as it was, whatever the encoding really is.
  /** @type {BufferEncoding} */
  const encoding = isWide ? 'utf16le' : isUtf8(bytes) ? 'utf8' : 'latin1'
  const written = (isSwapped ? Buffer.from(bytes).swap16() : bytes).toString(encoding)
  const mark = written.startsWith('\uFEFF') ? '\uFEFF' : ''
  const lineEnd = /\r\n?|\n/.exec(written)?.[0] ?? '\n'
  const whole = written.slice(mark.length).replace(/\r\n?/g, '\n')
  return { whole, saved: { encoding, mark, lineEnd } }
}

/**
 * @param {string} whole
 * @returns {Pick<Source, 'format'> & Partial<Source>}
 */
function split(whole) {
  for (const [format, fences] of FENCES) {
    const [found, opening, head, closing] = fences.exec(whole) ?? []
    if (found) return { format, opening, head, closing }
  }
  if (!/^\s*\{\s*"/.test(whole)) return { format: 'none' }
  let depth = 0
  for (const { 0: token, index } of whole.matchAll(/"(?:\\.|[^"\\\n])*"|[{}]/g)) {
    if (token === '{') depth++
    if (token === '}' && --depth === 0) return { format: 'json', head: whole.slice(0, index + 1) }
  }
  return { format: 'json', head: whole }
}

/**
 * @param {Source['format']} format
 * @param {string} head
 * @returns {Table | undefined}
 */
function parse(format, head) {
  try {
    return format === 'toml' ? parseToml(head) : parseYaml(head)
  } catch {
    if (format !== 'yaml') return undefined
    // Other parsers let more pass, such as `title: Tea: a guide`. Read alone, the rest still count.
    return Object.assign({}, ...head.split(/\n(?=[\w-]+:)/).map(parseEntry))
  }
}

/** @param {string} entry */
function parseEntry(entry) {
  try {
    return parseYaml(entry.replaceAll('\n', '\n '))
  } catch {
    const [, key, value] = /^([\w-]+):\s*(.*)/.exec(entry) ?? []
    return key ? { [key]: value } : {}
  }
}

/**
 * In TOML, a key below a [table] would belong to that table.
 * @param {string} head
 */
function endOfTopKeys(head) {
  let depth = 0
  for (const { 0: token, index } of head.matchAll(TOML_TOKEN)) {
    if (token === ']') depth--
    if (token.trimStart() !== '[') continue
    if (depth++ === 0 && (index === 0 || head[index - 1] === '\n')) {
      // Blank lines and comments above the table go with it.
      return head.slice(0, index).replace(/(?<=^|\n)([ \t]*(#.*)?\n)+$/, '').length
    }
  }
  return head.length
}

/**
 * JSON's way to write these values is also YAML's and TOML's.
 * @param {string | boolean | string[]} value
 * @param {BufferEncoding} encoding
 * @returns {string}
 */
function literal(value, encoding) {
  if (Array.isArray(value)) return `[${value.map((each) => literal(each, encoding)).join(', ')}]`
  const json = JSON.stringify(value)
  if (encoding !== 'latin1') return json
  return json.replace(
    /[^\0-ÿ]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
