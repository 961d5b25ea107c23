import { embed, readArgs, UNCONVERTED } from '../markup.mjs'

const ESCAPED = /\{([{%])\/\*([^]*?)\*\/([}%])\}/
const SHORTCODE = /\{([{%])-?\s*(\w+)\(((?:"[^"]*"|'[^']*'|`[^`]*`|[^"'`)])*)\)\s*-?[}%]\}/
const END = /\{%-?\s*end\s*-?%\}/
const ANY = new RegExp(`${ESCAPED.source}|${SHORTCODE.source}|${END.source}`, 'g')

/**
 * A Zola site writes its own shortcodes, so only the names that most sites use alike are known.
 * @param {import('../types.mjs').Writing} writing
 */
export function convertShortcodes({ source: { body } }) {
  return body.replace(ANY, (tag, open, escaped, close, kind, name, args, start) => {
    if (open) return `{${open}${escaped}${close}}`
    const place = { body, start, end: start + tag.length }
    const known = /^(image|img)$/.test(name) ? 'figure' : name
    return (kind === '{' ? embed(known, readArgs(args), place) : undefined) ?? UNCONVERTED + tag
  })
}
