// What to tell the owner when a post's id is no longer the one that subscribers hold.
import { readFileSync } from 'node:fs'
import type { Blog } from '../config/index.ts'
import { plural, type Problem } from '../problems/index.ts'
import { atomId, type Format } from '../rss/index.ts'
import type { ChangedId } from './compare.ts'

/** An address that YAML reads as it stands. */
const NEEDS_NO_QUOTES = /^[a-z]+:[\w./?=%&~:,+@-]*[\w/]$/i
/** What `atomId` makes of an id that is no address. */
const DERIVED = /^urn:uuid:.{14}5/

/** `format` is that of the feed which takes the published one's place. */
export function idProblems(changed: ChangedId[], format: Format, blog: Blog): Problem[] {
  return [...changed.map((each) => idProblem(each, format, blog.root)), ...movedSite(changed, blog)]
}

function idProblem({ post, oldId, isInFeed }: ChangedId, format: Format, root: string): Problem {
  const place = { kind: 'changed id', file: post.file, line: post.lines.id ?? 1 }
  if (format === 'atom' && atomId(oldId) !== oldId) {
    return {
      ...place,
      severity: isInFeed ? 'error' : 'warning',
      message: `Subscribers know this post as "${oldId}", an id that Atom does not allow, so they would get it again.`,
      remedy: `If the feed is in feed.aliases, give it format: 'rss' there and check again. At /atom.xml it cannot be helped.`,
    }
  }

  const effect = isInFeed
    ? 'Subscribers would get this post again'
    : "This post is past the feed's limit, but a tag's feed may send it again"
  const caution =
    format === 'atom' && DERIVED.test(oldId)
      ? 'If it had an id of its own, put that back, because RSS subscribers hold that one. Otherwise: '
      : ''
  const action = post.lines.id
    ? 'Replace its id with this line'
    : 'Add this line to its front matter'
  return {
    ...place,
    severity: isInFeed ? 'error' : 'warning',
    message: `${effect}: its id was "${oldId}" and is now "${post.id}".`,
    remedy: `${caution}${action}:  ${idLine(oldId, readFileSync(`${root}/${post.file}`, 'latin1'))}`,
  }
}

/** In the language of the file's front matter. */
function idLine(id: string, source: string): string {
  // Read as bytes, a byte-order mark and UTF-16's zeros are easy to skip.
  const start = source.slice(0, 200).replace(/[^!-~]/g, '')
  const quoted = JSON.stringify(id)
  if (/^(\+\+\+|---toml)/i.test(start)) return `id = ${quoted}`
  if (/^(---json|---|;;;)?\{"/i.test(start)) return `"id": ${quoted},`
  return `id: ${NEEDS_NO_QUOTES.test(id) ? id : quoted}`
}

/** When the ids changed because `url` did, one setting mends them all, and older posts too. */
function movedSite(changed: ChangedId[], { urls, placeOf }: Blog): Problem[] {
  const bases = changed.map(({ post, oldId }) => {
    const rest = urls.id(post.path).slice(urls.id('/').length - 1)
    return !post.lines.id && oldId.endsWith(rest) ? `${oldId.slice(0, -rest.length)}/` : ''
  })
  const base = bases.find((each) => /^https?:/.test(each) && URL.parse(each)?.href === each)
  const count = bases.filter((each) => each === base).length
  if (count < 2) return []
  return [
    {
      severity: 'warning',
      kind: 'moved blog',
      ...placeOf('url'),
      message: `${plural(count, 'id')} changed because the blog's address did.`,
      remedy: `To keep them all at once, set this under "feed":  idBase: ${JSON.stringify(base)}`,
    },
  ]
}
