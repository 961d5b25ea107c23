// Finds what a save would do to stop the next build or deploy. It runs in the browser, on the
// engine's own code: see `compileEditor` in engine/build.mjs.
import { isBroken, quote } from '../../checks/for-editor.ts'
import { isError, type Problem } from '../../problems/index.ts'
import type { Code } from '../../site/index.ts'
import type { CheckSettings } from '../config.ts'
import { addressProblems, newFileProblems } from './addresses.ts'
import { type Checkout, type Entry, isPublished, openCheckout, titleOf } from './checkout.ts'
import { entriesThatMention, lostSettingLinks } from './incoming-links.ts'
import { linkProblems } from './links.ts'
import { type FetchLive, openLiveSite } from './live-site.ts'
import { type Files, mount } from './node/fs.ts'
import { renamedTags, repostedCopies } from './subscribers.ts'

export type { Files }

export interface Save {
  file: string
  text: string
  isNew: boolean
  /** The pictures that the same commit adds. */
  uploads: string[]
}

type Find = (entry: Entry, checkout: Checkout) => Problem[] | Promise<Problem[]>

/** `files` are those before the save. A problem that they already have is not reported. */
export async function checkSave(
  { file, text, isNew, uploads }: Save,
  files: Files,
  settings: CheckSettings,
): Promise<Problem[]> {
  const saved = new Map([...uploads.map((path) => [path, undefined] as const), ...files])
  saved.set(file, text)
  mount({ '/before': files, '/after': saved })
  const before = openCheckout('/before', files, settings)
  const unchanged = new Map([...before.entries].filter(([path]) => path !== file))
  const after = openCheckout('/after', saved, settings, unchanged)
  const fetchLive = openLiveSite(after.blog.urls)

  /** What `find` reports of a file after the save, and did not before it. */
  async function newProblems(path: string, find: Find): Promise<Problem[]> {
    const problemsIn = async (checkout: Checkout): Promise<Problem[]> => {
      const entry = checkout.entries.get(path)
      // Nothing in a draft can fail a build.
      return entry && !entry.draft ? find(entry, checkout) : []
    }
    const found = await problemsIn(after)
    const known = new Set(found.length ? (await problemsIn(before)).map(keyOf) : [])
    return found.filter((problem) => !known.has(keyOf(problem)))
  }

  const ofName = isNew ? await newFileProblems(file, files, after, fetchLive) : []
  if (ofName.length) return ofName
  const [old, entry] = [before.entries.get(file), after.entries.get(file)]
  const versions = [old, entry].filter((each) => each !== undefined)
  if (versions.every(({ draft }) => draft)) return []

  const problems = [
    ...(await newProblems(file, addressProblems)),
    ...(await newProblems(file, textProblems(fetchLive))),
    ...(old ? lostSettingLinks(old, after, settings) : []),
    ...(old && entry ? await renamedTags(old, entry, after, fetchLive) : []),
    ...(entry?.kind === 'post' && isPublished(old) !== isPublished(entry)
      ? await repostedCopies(entry, after, fetchLive)
      : []),
  ]
  // What only the live site has is missing before and after alike, so there is no need to ask it.
  const offline = textProblems(async () => undefined)
  for (const other of entriesThatMention(versions, after)) {
    for (const problem of await newProblems(other.file, offline))
      problems.push(causedIn(other, problem))
  }
  return problems
}

function textProblems(fetchLive: FetchLive): Find {
  return async (entry, checkout) => {
    const { post, problems } = await checkout.render(entry)
    return [
      ...problems.filter((problem) => isError(problem) || isBroken(problem)),
      ...post.code.map((code) => uncheckedCode(code, entry.file)),
      ...(await linkProblems(post, checkout, fetchLive)),
    ]
  }
}

/** The build's words are for the writer of that other post, and about a save that has happened. */
function causedIn(other: Entry, problem: Problem): Problem {
  const what = problem.target ? `the link to ${quote(problem.target)}` : 'a link or embed'
  const message = `This would break ${what} in "${titleOf(other)}".`
  return { ...problem, message, remedy: 'First remove or change it there.' }
}

/** Vite bundles it, and fails on a syntax error or a missing import. */
function uncheckedCode({ kind, file: codeFile, source, line }: Code, file: string): Problem {
  return {
    severity: 'error',
    kind: 'code',
    file,
    line,
    target: source ?? codeFile,
    message: `Only a build can check this ${kind === 'script' ? 'module script' : 'stylesheet'}.`,
    remedy: 'Remove it, or add it on a computer.',
  }
}

/** The same for a problem that has only moved to another line, or has a new explanation. */
function keyOf({ kind, target, message }: Problem): string {
  return target ?? `${kind} ${message}`
}
