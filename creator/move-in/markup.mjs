// The Markdown and HTML that the generators' tags become.

/**
 * Stands before a tag that was left as it is, until the file is whole and the line is known. No
 * file that is converted holds this character.
 */
export const UNCONVERTED = '\0'

/**
 * @typedef {Record<string, string | undefined>} Args By name, and by position from "0".
 * @typedef {{ body: string, start: number, end: number }} Place Where a tag stands.
 */

const PLAYERS = new Map([
  ['youtube', { title: 'YouTube video', at: 'https://www.youtube-nocookie.com/embed/' }],
  ['vimeo', { title: 'Vimeo video', at: 'https://player.vimeo.com/video/' }],
])

/**
 * Reads `go "a b" alt='c'`, with or without commas.
 * @param {string} written
 * @returns {Args}
 */
export function readArgs(written) {
  const found = written.matchAll(
    /(?:([\w-]+) *= *)?(?:"((?:\\.|[^"\\])*)"|`([^`]*)`|'([^']*)'|([^\s,]+))/g,
  )
  return Object.fromEntries(
    [...found].map(([, name, quoted, ...plain], index) => [
      name ?? index,
      quoted?.replaceAll('\\"', '"') ?? plain.join(''),
    ]),
  )
}

/**
 * What the tags that several generators share become, if `name` is one of them.
 * @param {string} name
 * @param {Args} args
 * @param {Place} place
 */
export function embed(name, args, place) {
  const { 0: first, 1: second, id = first } = args
  const player = PLAYERS.get(name)
  if (player && id) {
    const start = /^\d+$/.test(args.start ?? '') ? `?start=${args.start}` : ''
    const src = player.at + encodeURI(id) + start
    const frame = { src, title: args.title ?? player.title, width: '560', height: '315' }
    return block(`<iframe${attributes(frame)} loading="lazy" allowfullscreen></iframe>`, place)
  }
  if (name === 'figure' && args.src) return block(figure(args), place)
  if (name === 'gist' && (args.url ?? first)) {
    // Hugo names the user and the gist apart. Jekyll's second word is a file.
    const gist = /^[\da-f]{5,}$/.test(second ?? '') ? `${first}/${second}` : first
    return link('See the code on GitHub', args.url ?? `https://gist.github.com/${gist}`)
  }
  if (/^(tweet|twitter|x)$/.test(name) && id) {
    const post = `${args.user ?? (second ? first : 'i')}/status/${second ?? id}`
    return link('See the post on X', `https://x.com/${post}`)
  }
  if (name === 'instagram' && id) {
    return link('See the post on Instagram', `https://www.instagram.com/p/${id}/`)
  }
  return undefined
}

/**
 * @param {string} code All between the opening and the closing tag.
 * @param {{ language?: string, marked?: string, isHtml: boolean }} options
 * @param {Place} place
 */
export function codeBlock(code, { language = '', marked, isHtml }, place) {
  const lines = code.replace(/^[ \t]*\n|\n[ \t>]*$/g, '')
  if (isHtml) return `<pre><code>${escapeHtml(lines)}</code></pre>`
  const longest = Math.max(2, ...(lines.match(/`+/g) ?? []).map((run) => run.length))
  const fence = '`'.repeat(longest + 1)
  const info = language + (marked ? ` {${marked.trim().replace(/\s+/g, ',')}}` : '')
  const { margin, before, after } = surroundings(place)
  const isIndented = lines
    .split('\n')
    .every((line) => !line.trim() || line.startsWith(margin.trimEnd() || margin))
  const inner = isIndented ? lines : lines.replace(/^/gm, margin)
  const [above, below] = [before, after].map((text) => (text.trim() ? `\n${margin}` : ''))
  return `${above}${fence}${info}\n${inner}\n${margin}${fence}${below}`
}

/**
 * An HTML post as one block of Markdown, in which nothing is read as Markdown. A blank line would
 * end that block.
 * @param {string} html
 */
export function htmlAsMarkdown(html) {
  const joined = html
    .replace(/<(pre|textarea)\b[^]*?<\/\1>/gi, (kept) => kept.replace(/\n(?=[ \t]*\n)/g, '&#10;'))
    .replace(/\n\s*\n/g, '\n')
  return `\n<div>\n${joined.trim()}\n</div>\n`
}

/**
 * Replaces what `pattern` finds, but not in fenced or inline code.
 * @param {string} body
 * @param {RegExp} pattern It has no groups.
 * @param {(found: string) => string} replace
 */
export function outsideCode(body, pattern, replace) {
  const code =
    /^[ \t>]*(`{3,}(?=[^`\n]*$)|~{3,})[^]*?(?:^[ \t>]*\1|$(?![^]))|(`+)(?:.|\n(?!\n))*?\2/
  const either = new RegExp(`${code.source}|(${pattern.source})`, 'gm')
  return body.replace(either, (all, _fence, _ticks, found) => (found ? replace(found) : all))
}

/** @param {string} text */
export function escapeHtml(text) {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;')
}

/**
 * Sets HTML apart from the lines around it, which would otherwise not be read as Markdown.
 * @param {string} html
 * @param {Place} place
 */
export function block(html, place) {
  const { margin, before, after } = surroundings(place)
  // In a sentence or a table's cell, it stays there.
  if (before.trim() || after.trim()) return html.replaceAll('\n', '')
  const isLast = /^[ \t]*(\n[ \t>]*(\n|$)|$)/.test(place.body.slice(place.end))
  return (isLast ? html : `${html}\n`).replace(
    /\n(?=(.?))/g,
    (_, next) => `\n${next ? margin : margin.trimEnd()}`,
  )
}

/** @param {Args} args */
function figure({
  src,
  alt,
  title,
  caption,
  attr,
  attrlink,
  link: href,
  width,
  height,
  class: name,
}) {
  const image = `<img${attributes({ src, alt: alt ?? caption ?? '', width, height })}>`
  const credit = attr && attrlink ? link(attr, attrlink) : attr
  const words = [title && `<strong>${escapeHtml(title)}</strong>`, caption, credit]
    .filter(Boolean)
    .join(' ')
  // Markdown in HTML is read only between blank lines.
  const gap = /[*_`[]/.test(words) ? '\n\n' : ''
  const parts = [
    `<figure${attributes({ class: name })}>`,
    href ? `<a${attributes({ href })}>${image}</a>` : image,
    words && `<figcaption>${gap}${words}${gap}</figcaption>`,
    '</figure>',
  ]
  return parts.filter(Boolean).join('\n')
}

/**
 * @param {string} label
 * @param {string} address
 */
function link(label, address) {
  return `[${label}](${/[\s()]/.test(address) ? `<${address}>` : address})`
}

/** @param {Args} values */
function attributes(values) {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeHtml(value)}"`))
    .join('')
}

/**
 * The text on a tag's line, and the margin that keeps new lines in its list item or quotation.
 * @param {Place} place
 */
function surroundings({ body, start, end }) {
  const line = body.slice(body.lastIndexOf('\n', start) + 1, start)
  const [lead = ''] = /^(?:[ \t>]|(?:[-*+]|\d+[.)]) )*/.exec(line) ?? []
  const [after = ''] = /^.*/.exec(body.slice(end)) ?? []
  return { margin: lead.replace(/[^\t>]/g, ' '), before: line.slice(lead.length), after }
}
