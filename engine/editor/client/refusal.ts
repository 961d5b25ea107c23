// Words the reasons why a save is refused, for someone who sees a form and not a file.
import { plural, type Problem } from '../../problems/index.ts'

/** More would not fit on a phone. */
const MAX_SHOWN = 3

/** `text` is the whole of `file`, and `body` is what the form's Text field holds of it. */
export function describeProblems(
  problems: Problem[],
  { file, text, body }: Record<'file' | 'text' | 'body', string>,
): string {
  const linesAbove = text.split('\n').length - body.split('\n').length
  function describe(problem: Problem): string {
    const { line = 0, message } = problem
    if (problem.file !== file) return `${message} ${problem.remedy}`
    const isInText = body && line > linesAbove
    return `${isInText ? `Line ${line - linesAbove} of the text: ` : ''}${message} ${remedyOf(problem)}`
  }
  const position = ({ file: other, line = 0 }: Problem): number => (other === file ? line : 1e9)
  const reasons = [...new Set(problems.toSorted((a, b) => position(a) - position(b)).map(describe))]
  const more = reasons.length - MAX_SHOWN
  const rest = more > 0 ? [`And ${plural(more, 'more problem')}.`] : []
  return [...reasons.slice(0, MAX_SHOWN), ...rest].join('\n\n')
}

/** Some of the build's remedies need a computer. */
function remedyOf({ kind, remedy }: Problem): string {
  if (kind === 'missing image') return 'Correct its name, or remove it and use Add Photo.'
  const isHint = /^(Did you mean|If it is)/.test(remedy)
  const isLink = kind === 'dead link' || kind === 'dead fragment'
  return isLink && !isHint ? 'Correct the link, or remove it.' : remedy
}
