import { createRequire } from 'node:module'
import type { tex } from '@mdit/plugin-tex'
import type MarkdownIt from 'markdown-it'
import type { StateBlock, StateInline, Token } from 'markdown-it'
import type Temml from 'temml'
import { type Job, quote, warn } from '../job.ts'
import { lineOf } from './lines.ts'
import { ruleAddedBy } from './rules.ts'

const MAX_FORMULA_LENGTH = 10_000
/** Not "$5 and $10", "US$5", "$HOME/$USER" or a dollar sign in a later code span. */
const INLINE = /(?<![A-Za-z\d$])\$(?!\s)(?:\\[^]|[^\\$`]){1,1000}(?<!\s)\$(?![A-Za-z\d{(])/y
const INLINE_DOUBLE = /\$\$((?!\s*\$)(?:\\[^]|[^\\$`]){1,1000})\$\$/y

const require = createRequire(import.meta.url)

/** TeX between dollar signs becomes MathML. The plugin is held back where a sign is only a sign. */
export function math(md: MarkdownIt, plugin: typeof tex): void {
  const block = ruleAddedBy(md.block.ruler, () => plugin(md, { render: () => '' }))
  md.block.ruler.at(
    'math_block_dollar',
    (state, start, end, silent) => isClosed(state, start, end) && block(state, start, end, silent),
    { alt: ['paragraph', 'reference', 'blockquote', 'list'] },
  )
  md.inline.ruler.before('math_inline_dollar', 'dollar', dollar)
  md.core.ruler.after('block', 'math_fence', ({ tokens }) => {
    for (const token of tokens) if (token.info.trim() === 'math') token.type = 'math_block'
  })

  const { rules } = md.renderer
  rules.math_inline = (tokens, index, _options, job) => {
    const token = tokens[index] as Token
    return toMathml(token, job) ?? md.utils.escapeHtml(token.markup + token.content + token.markup)
  }
  rules.math_block = (tokens, index, options, job, renderer) => {
    const mathml = toMathml(tokens[index] as Token, job)
    if (mathml) return `<div class="math" tabindex="0">${mathml}</div>\n`
    return rules.code_block?.(tokens, index, options, job, renderer) ?? ''
  }
}

/** Whether the next "$$" ends a line of this paragraph. If not, the plugin would take all the rest. */
function isClosed(state: StateBlock, start: number, end: number): boolean {
  const from = (state.bMarks[start] ?? 0) + (state.tShift[start] ?? 0)
  if (!state.src.startsWith('$$', from)) return false
  const close = state.src.indexOf('$$', from + 2)
  // Blank lines may stand within a formula whose fences have lines of their own.
  const isFenced = state.skipSpaces(from + 2) === state.eMarks[start]
  for (let line = start; close >= 0 && line < end && (isFenced || !state.isEmpty(line)); line++) {
    const lineEnd = state.eMarks[line] ?? 0
    if (close < lineEnd) return state.skipSpaces(close + 2) === lineEnd
  }
  return false
}

/** Takes each dollar sign that the plugin should not see. */
function dollar(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '$' || matchHere(INLINE, state)) return false
  const [whole = '$', formula] = matchHere(INLINE_DOUBLE, state) ?? []
  if (!silent && !formula) state.pending += whole
  if (!silent && formula) {
    Object.assign(state.push('math_inline', 'math', 0), { content: formula, markup: '$$' })
  }
  state.pos += whole.length
  return true
}

function matchHere(pattern: RegExp, { src, pos, posMax }: StateInline): string[] | undefined {
  pattern.lastIndex = pos
  const match = pattern.exec(src)
  return match && pattern.lastIndex <= posMax ? match : undefined
}

function toMathml(token: Token, job: Job): string | undefined {
  const formula = token.content.trim()
  const temml: typeof Temml = require('temml')
  try {
    if (formula.length > MAX_FORMULA_LENGTH)
      throw new Error(`over ${MAX_FORMULA_LENGTH} characters`)
    const options = { annotate: true, throwOnError: true, macros: job.macros }
    return temml.renderToString(formula, { ...options, displayMode: token.type === 'math_block' })
  } catch (error) {
    const reason = (error as Error).message.replace(/ at (position|end of input)[^]*/, '').trim()
    return warn(job, lineOf(token, job), {
      kind: 'math',
      message: `The formula ${quote(formula)} is shown as text (${reason}).`,
      remedy: 'Mend it, or write \\$ for a dollar sign.',
    })
  }
}
