import { inspect } from 'node:util'
import type { Problem } from '../rss/index.ts'
import { formatProblems } from './format.ts'

/** Stops a run over faults in the owner's files. A stack trace would only hide them, so it has none. */
export class ProblemsError extends Error {
  readonly problems: Problem[]

  constructor(problems: Problem[]) {
    super(formatProblems(problems))
    this.problems = problems
    this.stack = ''
  }

  // Vite's command line prints errors with `inspect`.
  [inspect.custom](): string {
    return this.message
  }
}
