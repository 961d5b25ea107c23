// Makes the new file of each post and page, with as few changes as keep its address and id.
import {
  DEFAULT_PATTERN,
  encodePath,
  isPublishable,
  ownDate,
  ownPermalink,
  ownValue,
  patternFor,
  toPath,
  usualPath,
} from './addresses.mjs'
import { HTML } from './content.mjs'
import { linkMender } from './links.mjs'
import { htmlAsMarkdown, UNCONVERTED } from './markup.mjs'
import { dayOf, editSource, isNo, isYes } from './read/index.mjs'

/**
 * @typedef {import('./layout.mjs').Layout} Layout
 * @typedef {import('./report.mjs').Note} Note
 * @typedef {import('./types.mjs').Writing} Writing
 */

/**
 * The `permalink` setting that most posts fit. They need no line of their own, and new posts follow them.
 * @param {Layout} layout
 */
export function commonPattern({ writings }) {
  /** @type {Map<string, number>} */
  const votes = new Map()
  for (const [{ kind, isDraft, path, source }, file] of writings) {
    if (kind !== 'post' || isDraft || !path || ownPermalink(source.data)) continue
    const pattern = patternFor(source.data, file, toPath(path))
    if (pattern && !pattern.includes('%')) votes.set(pattern, (votes.get(pattern) ?? 0) + 1)
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? DEFAULT_PATTERN
}

/**
 * @param {import('./types.mjs').Site} site
 * @param {Layout} layout
 * @param {string} pattern
 * @param {Note} note
 * @returns {Map<string, import('../new-folder.mjs').Contents | undefined>} Undefined if unchanged.
 */
export function writeWritings(site, layout, pattern, note) {
  const mendLinks = linkMender(layout)
  noteClashes(layout, pattern, note)
  return new Map(
    [...layout.writings].map(([writing, file]) => {
      const { source } = writing
      if (source.isBroken) return [file, undefined]
      const { top, encode } = editSource(source, keysFor(writing, file, pattern, site.facts.url))
      const converted = site.convert(writing)
      const body = HTML.test(writing.file) ? htmlAsMarkdown(converted) : converted
      const marked = mendLinks(writing, top, body)
      for (const [index, line] of marked.split('\n').entries()) {
        const [, ...tags] = line.split(UNCONVERTED)
        for (const tag of tags)
          note('tag', `${file}:${index + 1}`, /^.*?\}+|.*/.exec(tag)?.[0].slice(0, 100) ?? '')
      }
      const whole = marked.replaceAll(UNCONVERTED, '')
      const isSame = whole === source.opening + source.head + source.closing + source.body
      return [file, isSame ? undefined : encode(whole)]
    }),
  )
}

/**
 * @param {Writing} writing
 * @param {string} file
 * @param {string} pattern
 * @param {string} [url]
 */
function keysFor({ kind, isDraft, date, path, id, keys: given, source }, file, pattern, url) {
  const keys = { ...given }
  const saysDraft =
    isYes(ownValue(source.data, 'draft')) || isNo(ownValue(source.data, 'published'))
  // Feedleaf holds back a folder of drafts by its name, unless a file in it says otherwise.
  const isFiled = /\/_?drafts?\//i.test(file) && !ownValue(source.data, 'draft', 'published')
  if (isDraft && !saysDraft && !isFiled) keys.draft = true
  if (kind === 'post' && date && dayOf(date) !== dayOf(ownDate(source.data, file))) keys.date = date

  const wanted = path && toPath(path)
  if (wanted && wanted !== usualPath({ ...source.data, ...keys }, file, pattern)) {
    keys.permalink = wanted.replaceAll('%', '%25').replaceAll('{', '%7B')
  }
  if (kind === 'post' && wanted) {
    const usual = url && url + encodePath(wanted).slice(1)
    // An `id` that the old generator paid no heed to, as WordPress exports leave, must not count now.
    const own = ownValue(source.data, 'id')
    const kept = (isDraft ? undefined : id) ?? usual ?? (own && wanted)
    if (kept && kept !== (own ?? usual)) keys.id = kept
  } else if (kind === 'post' && id && id !== ownValue(source.data, 'id')) keys.id = id
  return keys
}

/**
 * @param {Layout} layout
 * @param {string} pattern
 * @param {Note} note
 */
function noteClashes({ writings }, pattern, note) {
  /** @type {Map<string, string>} */
  const owners = new Map()
  for (const [{ isDraft, kind, path, id, source }, file] of writings) {
    if (isDraft) continue
    const place = path ? toPath(path) : usualPath(source.data, file, pattern)
    if (path && !isPublishable(path)) {
      note('address', file, `${path} cannot be a file on every system, so it is now at ${place}.`)
    }
    if (ownValue(source.data, 'expirydate', 'unpublishdate')) {
      note(
        'address',
        file,
        'Feedleaf cannot take a post down on a set day, so it holds this one back. Remove the key to publish it.',
      )
    }
    for (const claim of [place && `address ${place}`, kind === 'post' && id && `id ${id}`]) {
      const rival = claim && owners.get(claim.toLowerCase())
      if (claim) owners.set(claim.toLowerCase(), file)
      if (!rival) continue
      note(
        'address',
        file,
        `${rival} has the ${claim} too. The build stops until one of them changes.`,
      )
      break
    }
  }
}
