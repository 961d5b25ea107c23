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
  function describe({ file: other, line = 0, message, remedy }: Problem): string {
    if (other !== file) return `It would break ${other}: ${message} Change that post first.`
    const isInText = body && line > linesAbove
    return `${isInText ? `Line ${line - linesAbove} of the text: ` : ''}${message} ${remedy}`
  }
  const position = ({ file: other, line = 0 }: Problem): number => (other === file ? line : 1e9)
  const reasons = [...new Set(problems.toSorted((a, b) => position(a) - position(b)).map(describe))]
  const more = reasons.length - MAX_SHOWN
  const rest = more > 0 ? [`And ${plural(more, 'more problem')}.`] : []
  return [...reasons.slice(0, MAX_SHOWN), ...rest].join('\n\n')
}
