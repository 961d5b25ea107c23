// The part of `npm run check` that needs no network: build the blog, then check what was written.
import { statSync } from 'node:fs'
import path from 'node:path'
import { hostLimitProblems } from '../hosts/index.ts'
import type { Problem } from '../problems/index.ts'
import { expandAccepted } from './accepted.ts'
import { isBroken } from './links.ts'
import { checkOutput } from './output/index.ts'
import { runTrialBuild, type TrialBuild } from './trial.ts'

/** The result lists every problem, accepted or not. Dead links are errors, except in unpublished posts. */
export async function checkBuild(root: string, folder?: string): Promise<TrialBuild> {
  const { built, pages, problems: ofBuild } = await runTrialBuild(root, folder)
  const held = new Set<string | undefined>(
    pages.filter((page) => page.held).map(({ file }) => file),
  )
  const problems = expandAccepted(ofBuild).map((problem): Problem => {
    const isError = isBroken(problem) && !held.has(problem.file)
    return isError ? { ...problem, severity: 'error' } : problem
  })
  if (!built) return { problems, pages }

  const { blog, dist } = built
  const sizes = dist.files.map((file) => {
    return { path: file, bytes: statSync(path.join(dist.folder, file)).size }
  })
  const ofOutput = [
    ...checkOutput(built, problems),
    ...hostLimitProblems(blog.settings.host, sizes),
  ]
  return { built, pages, problems: [...problems, ...ofOutput] }
}
