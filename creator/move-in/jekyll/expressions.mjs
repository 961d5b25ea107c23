// The part of Liquid that builds addresses: variables, text in quotes and a few filters.
import { decodePath, encodePath } from '../addresses.mjs'
import { table, text } from '../read/index.mjs'

/** @typedef {import('../read/index.mjs').Table} Table */

/**
 * Fills in every `{{ }}`. Undefined if one of them cannot be worked out.
 * @param {string} template
 * @param {Table} variables Such as `site` and `page`.
 */
export function render(template, variables) {
  const parts = template
    .split(/\{\{-?([^]*?)-?\}\}/)
    .map((part, index) => (index % 2 ? evaluate(part, variables) : part))
  return parts.includes(undefined) || template.includes('{%') ? undefined : parts.join('')
}

/**
 * @param {string} link
 * @param {Table} site
 */
export function relativeUrl(link, site) {
  if (URL.canParse(link)) return link
  const base = text(site.baseurl)?.replace(/\/$/, '') ?? ''
  const [, path = '', rest] = /^([^?#]*)(.*)$/s.exec(link) ?? []
  const joined = [base, path].map((part) => part.replace(/^(?=[^/])/, '/')).join('')
  return encodePath(decodePath(joined).normalize('NFKC')) + rest
}

/**
 * @param {string} expression
 * @param {Table} variables
 */
function evaluate(expression, variables) {
  const [first = '', ...filters] = expression.match(/(?:"[^"]*"|'[^']*'|[^|])+/g) ?? []
  const site = table(variables.site)
  let value = valueOf(first, variables)
  for (const filter of filters) {
    const [, name = '', written = ''] = /^\s*(\w+)\s*:?(.*)$/s.exec(filter) ?? []
    const argument = valueOf(written, variables)
    if (value === undefined) break
    if (name === 'relative_url') value = relativeUrl(value, site)
    else if (name === 'absolute_url') {
      const origin = text(site.url) ?? ''
      const address = URL.canParse(value) ? value : origin + relativeUrl(value, site)
      value = URL.parse(address)?.href ?? address
    } else if (name === 'prepend' && argument !== undefined) value = argument + value
    else if (name === 'append' && argument !== undefined) value += argument
    else if (name !== 'xml_escape' && name !== 'escape') value = undefined
  }
  return value
}

/**
 * @param {string} written
 * @param {Table} variables
 */
function valueOf(written, variables) {
  const name = written.trim()
  if (/^("[^"]*"|'[^']*')$/.test(name)) return name.slice(1, -1)
  const value = name
    .split('.')
    .reduce((at, key) => table(at)[key], /** @type {unknown} */ (variables))
  // A date is printed in a form of Ruby's own.
  if (name.endsWith('.date') || typeof value === 'function') return undefined
  return text(value) ?? (/^site\.(base)?url$/.test(name) ? '' : undefined)
}
