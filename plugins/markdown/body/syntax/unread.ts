// Markup that meant something to another generator, and here is shown as it was typed.
import type MarkdownIt from 'markdown-it'
import type { StateCore, Token } from 'markdown-it'
import { quote, warn } from '../job.ts'
import { lineOf } from './lines.ts'

const SIGNS = [
  {
    kind: 'template tag',
    pattern: /\{\{[<%]|\{%-? *[a-z]|\{\{-? *(site|page)\./,
    remedy: 'Replace it with Markdown or HTML. If it is an example, put it in backticks.',
  },
  {
    kind: 'unread markup',
    pattern: /^(:::+ *[a-z]|\[![a-z]+\])/im,
    remedy: 'Begin a callout with > [!NOTE], TIP, IMPORTANT, WARNING or CAUTION, alone on a line.',
  },
  {
    kind: 'unread markup',
    pattern: /\{: *([.#]|toc|\w+=)/,
    remedy: 'Remove it, or write the element in HTML.',
  },
  {
    kind: 'unread markup',
    pattern: /!\[\[|!\[[^\]\n]{0,200}\]\(/,
    remedy:
      'Write an image as ![text](file.png), with nothing else but a "caption" after the file.',
  },
  {
    kind: 'unread markup',
    pattern: /^\|? *:?-{3,}:? *\| *:?-{3}/m,
    remedy: 'Give this row of the table as many cells as the header above it.',
  },
  { kind: 'unread markup', pattern: /^#{2,6}\p{L}/mu, remedy: 'Put a space after the last #.' },
]
/** Every sign holds one of these, and most posts hold none. */
const ANY_SIGN = /\{[{%:]|:::|\[!|!\[|-:? *\||##[^ #]/
const HOLDS_CODE = /<(pre|code|script|style|!--)/i

export function unread(md: MarkdownIt): void {
  // Until text is joined, a character after a backslash is a token apart, and so is no sign.
  md.core.ruler.before('text_join', 'unread', warnOfSigns)
}

function warnOfSigns({ src, tokens, env }: StateCore): void {
  if (!ANY_SIGN.test(src)) return
  let line = 1
  for (const block of tokens) {
    if (block.map) line = lineOf(block, env)
    if (!ANY_SIGN.test(block.content)) continue
    const text = shownText(block)
    for (const { kind, pattern, remedy } of SIGNS) {
      const start = text.search(pattern)
      if (start < 0) continue
      const [written = ''] = text.slice(start, start + 100).split(/[\n\0]/)
      const below = text.slice(0, start).split('\n').length - 1
      warn(env, line + below, { kind, message: `${quote(written)} is shown as typed.`, remedy })
    }
  }
}

/** With a zero for each thing that was understood. */
function shownText({ type, content, children }: Token): string {
  if (type === 'html_block') return HOLDS_CODE.test(content) ? '' : content
  const parts = children?.map((child) => {
    if (child.type === 'text' || child.type === 'html_inline') return child.content
    return child.type.endsWith('break') ? '\n' : '\0'
  })
  return parts?.join('') ?? ''
}
