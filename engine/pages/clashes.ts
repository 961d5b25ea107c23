// Finds two things with the same address, and two posts with the same feed id.
import type { Page } from '../site/index.ts'
import type { Problem } from '../problems/index.ts'
import { outputFile } from '../urls/index.ts'

const ALIAS = 'an alias in'

/** A page, redirect or file, and the path that it is to be published at. */
export interface PathClaim {
  path: string
  /** How a message names it: a file, or words such as "a feed". */
  by: string
  /** The file and line that set the path. Missing for generated files. */
  place?: { file: string; line?: number }
}

type IdClaim = Pick<Page, 'file' | 'lines' | 'path' | 'id'>

export function claimsOf(page: Pick<Page, 'file' | 'lines' | 'path' | 'aliases'>): PathClaim[] {
  const { file, lines } = page
  return [
    { path: page.path, by: file, place: { file, line: lines.permalink ?? lines.slug ?? 1 } },
    ...page.aliases.map((path) => ({
      path,
      by: `${ALIAS} ${file}`,
      place: { file, line: lines.aliases },
    })),
  ]
}

/**
 * Finds paths that need the same file in dist/, or a file where another needs a folder. Case is
 * ignored, as it is on macOS and Windows. The error is reported at the later claim, if it has a file.
 */
export function findClashes(claims: PathClaim[]): Problem[] {
  const files = new Map<string, PathClaim>()
  const folders = new Map<string, PathClaim>()
  const problems: Problem[] = []

  for (const claim of claims) {
    const file = outputFile(claim.path).toLowerCase()
    let earlier = files.get(file) ?? folders.get(file)
    for (let end = file.indexOf('/'); end >= 0; end = file.indexOf('/', end + 1)) {
      earlier ??= files.get(file.slice(0, end))
      folders.set(file.slice(0, end), claim)
    }
    if (!earlier) files.set(file, claim)
    else problems.push(claim.place ? clash(claim, earlier) : clash(earlier, claim))
  }
  return problems
}

export function findSharedIds(posts: IdClaim[]): Problem[] {
  const seen = new Map<string, IdClaim>()
  return posts.flatMap((post): Problem[] => {
    const earlier = seen.get(post.id.toLowerCase())
    seen.set(post.id.toLowerCase(), post)
    // Two posts at one address share their id too, and one error is enough for that.
    if (!earlier || earlier.path.toLowerCase() === post.path.toLowerCase()) return []
    const [one, other] = post.lines.id ? [post, earlier] : [earlier, post]
    return [
      {
        severity: 'error',
        kind: 'shared id',
        file: one.file,
        line: one.lines.id ?? 1,
        message: `The id "${one.id}" also belongs to ${other.file}, so readers would show only one.`,
        remedy: 'Change the id of the post that subscribers have not had yet.',
      },
    ]
  })
}

function clash(claim: PathClaim, other: PathClaim): Problem {
  const where = other.path === claim.path ? '' : ` at ${other.path}`
  const areAliases = claim.by.startsWith(ALIAS) && other.by.startsWith(ALIAS)
  const hint = areAliases ? ' If these are names for wikilinks, set markdown.obsidian.' : ''
  return {
    severity: 'error',
    kind: 'shared address',
    ...claim.place,
    message: `The address ${claim.path} of ${claim.by} is taken by ${other.by}${where}.`,
    remedy: `Give one of them another slug, permalink or alias.${hint}`,
  }
}
