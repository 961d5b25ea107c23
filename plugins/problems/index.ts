// The type lives in plugins/rss because that folder must work alone in other projects.
export type { Problem } from '../rss/index.ts'
export { ProblemsError } from './error.ts'
export { formatProblem, formatProblems, isError, plural } from './format.ts'
export { closestWord } from './spelling.ts'
