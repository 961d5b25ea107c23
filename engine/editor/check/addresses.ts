// Whether a save would give two things one file name, address or feed id.
import { caseFold } from '../../markdown/index.ts'
import { claimsOf, findClashes, findSharedIds } from '../../pages/index.ts'
import type { Problem } from '../../problems/index.ts'
import { parsePath } from '../../urls/index.ts'
import { type Checkout, type Entry, tagPagesOf } from './checkout.ts'
import type { FetchLive } from './live-site.ts'
import type { Files } from './node/fs.ts'

/** A file is named only once, so even a draft must not take the address of another draft. */
export async function newFileProblems(
  file: string,
  oldFiles: Files,
  checkout: Checkout,
  fetchLive: FetchLive,
): Promise<Problem[]> {
  const remedy = 'Change the title, or the slug under ⋮.'
  const refuse = (message: string): Problem[] => [
    { severity: 'error', kind: 'file name', file, message, remedy },
  ]
  // On Windows and macOS, names that differ only in case are one file.
  const twin = [...oldFiles.keys()].find((other) => caseFold(other) === caseFold(file))
  if (twin) return refuse(`There is already a file named ${twin}.`)

  const entry = checkout.entries.get(file)
  if (!entry) return []
  const [clash] = clashesOf(entry, [...checkout.entries.values()], checkout)
  if (clash) return refuse(clash.message)
  // The page /feed.xml/ would need a folder where the feed is a file.
  for (const path of [entry.path, entry.path.replace(/(\.[^/]+)\/$/, '$1')]) {
    if ((await fetchLive(path)) !== undefined) return refuse(`The blog already has ${path}.`)
  }
  return []
}

/** As in a build, drafts do not count. */
export function addressProblems(entry: Entry, checkout: Checkout): Problem[] {
  const all = [...checkout.entries.values()].filter(({ draft }) => !draft)
  const remedy = 'Copy the text into a new post with another title, or rename one on a computer.'
  const redirected = new Set([...redirectedPaths(checkout), ...all.flatMap((each) => each.aliases)])
  const ofTags = tagPagesOf(entry)
    .filter(({ path }) => redirected.has(path))
    .map(({ name, path }): Problem => {
      const message = `The page of the tag "${name}" would be at ${path}, which is a redirect.`
      const details = { kind: 'shared address', message, remedy: 'Choose another tag.' }
      return { severity: 'error', file: entry.file, ...details }
    })
  return [...clashesOf(entry, all, checkout).map((clash) => ({ ...clash, remedy })), ...ofTags]
}

function clashesOf(entry: Entry, all: Entry[], checkout: Checkout): Problem[] {
  const others = all.filter(({ file, kind }) => file !== entry.file && kind !== 'intro')
  const claims = [
    ...checkout.publicPaths.map((path) => ({ path, by: `public${path}` })),
    ...redirectedPaths(checkout).map((path) => ({ path, by: 'a redirect in blog.config.ts' })),
    ...[...others, entry].flatMap(claimsOf),
  ]
  const sharedIds = others
    .filter(({ kind }) => kind === 'post' && entry.kind === 'post')
    .flatMap((other) => findSharedIds([other, entry]))
    .map((problem) => ({ ...problem, file: entry.file, message: describeId(problem, entry) }))
  return [...findClashes(claims).filter(({ file }) => file === entry.file), ...sharedIds]
}

function redirectedPaths({ blog }: Checkout): string[] {
  return Object.keys(blog.settings.redirects).flatMap((from) => parsePath(from) ?? [])
}

/** The build reports it at the file that has an `id` key, which may be the other one. */
function describeId({ file, message }: Problem, entry: Entry): string {
  return file === entry.file ? message : `Its id "${entry.id}" also belongs to ${file}.`
}
