import { createRequire } from 'node:module'
import type { tex } from '@mdit/plugin-tex'
import type MarkdownIt from 'markdown-it'
import type { StateBlock, StateCore, StateInline, Token } from 'markdown-it'
import type Temml from 'temml'
import { type Job, quote, warn } from '../job.ts'
import { LimitError, MAX_MATHML_LENGTH } from './limits.ts'
import { lineOf } from './lines.ts'
import { ruleAddedBy } from './rules.ts'

const MAX_FORMULA_LENGTH = 10_000
/** What a formula may grow to when the post's own commands are written out. */
const MAX_EXPANDED_LENGTH = 200_000
const DEFINITION = /\\([egx]?def|(re)?newcommand|providecommand)\b/
/** Not "$5 and $10", "US$5", "$HOME/$USER" or a dollar sign in a later code span. */
const INLINE = /(?<![A-Za-z\d$])\$(?!\s)(?:\\[^]|[^\\$`]){1,1000}(?<!\s)\$(?![A-Za-z\d{(])/y
const INLINE_DOUBLE = /\$\$((?!\s*\$)(?:\\[^]|[^\\$`]){1,1000})\$\$/y
/** GitHub's $`x`$ */
const INLINE_TICKED = /\$`([^`\n]{1,1000})`\$/y
const IN_PARENTHESES = /\\\(((?:\\[^()]|[^\\`]){1,1000})\\\)/y
const IN_BRACKETS = /^\\\[((?:\\\\|\\[^[\]\\]|[^\\]){1,10000})\\\]$/
/** In Markdown \( and \[ are plain brackets. They mark a formula if it holds such a sign of TeX. */
const SIGN_OF_TEX = /\\[a-z]{2}|\^|(?<![\w\\])[a-z]_[\w{]/i

let temml: typeof Temml | undefined

/** TeX between dollar signs becomes MathML. The plugin is held back where a sign is only a sign. */
export function math(md: MarkdownIt, plugin: typeof tex): void {
  const block = ruleAddedBy(md.block.ruler, () => plugin(md, { render: () => '' }))
  md.block.ruler.at(
    'math_block_dollar',
    (state, start, end, silent) => isClosed(state, start, end) && block(state, start, end, silent),
    { alt: ['paragraph', 'reference', 'blockquote', 'list'] },
  )
  md.inline.ruler.before('math_inline_dollar', 'dollar', dollar)
  md.inline.ruler.before('escape', 'parentheses', parentheses)
  md.core.ruler.after('block', 'math_blocks', findBlocks)

  const { rules } = md.renderer
  rules.math_inline = (tokens, index, _options, job) => {
    const token = tokens[index] as Token
    const { markup, content } = token
    return toMathml(token, job) ?? md.utils.escapeHtml(markup + content + markup.replace('(', ')'))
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
  const [whole = '$', formula] =
    matchHere(INLINE_DOUBLE, state) ?? matchHere(INLINE_TICKED, state) ?? []
  if (!silent && !formula) state.pending += whole
  if (!silent && formula) {
    Object.assign(state.push('math_inline', 'math', 0), { content: formula, markup: '$$' })
  }
  state.pos += whole.length
  return true
}

function parentheses(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '\\') return false
  const [whole, formula] = matchHere(IN_PARENTHESES, state) ?? []
  if (!whole || !formula || !isTex(formula, state.env)) return false
  if (!silent)
    Object.assign(state.push('math_inline', 'math', 0), { content: formula, markup: '\\(' })
  state.pos += whole.length
  return true
}

/** A code block in the language "math", and a paragraph between \[ and \]. */
function findBlocks({ tokens, env }: StateCore): void {
  for (const [index, token] of tokens.entries()) {
    if (token.info.trim() === 'math') token.type = 'math_block'
    if (token.type !== 'paragraph_open') continue
    const formula = IN_BRACKETS.exec(tokens[index + 1]?.content ?? '')?.[1]
    if (!formula || !isTex(formula, env)) continue
    Object.assign(tokens[index + 1] as Token, { type: 'math_block', content: formula })
    token.hidden = (tokens[index + 2] as Token).hidden = true
  }
}

/** Themes of other generators turn their math on with a key in the front matter. */
function isTex(formula: string, { source: { extra } }: Job): boolean {
  return !!(extra.math || extra.mathjax || extra.katex) || SIGN_OF_TEX.test(formula)
}

function matchHere(pattern: RegExp, { src, pos, posMax }: StateInline): string[] | undefined {
  pattern.lastIndex = pos
  const match = pattern.exec(src)
  return match && pattern.lastIndex <= posMax ? match : undefined
}

function toMathml(token: Token, job: Job): string | undefined {
  const formula = token.content.trim()
  if (job.mathmlLength > MAX_MATHML_LENGTH) {
    const message = `The formulas in this post come to over ${MAX_MATHML_LENGTH / 1e6} MB of MathML.`
    throw new LimitError(lineOf(token, job), message)
  }
  temml ??= createRequire(import.meta.url)('temml') as typeof Temml
  try {
    if (formula.length > MAX_FORMULA_LENGTH) {
      throw new Error(`over ${MAX_FORMULA_LENGTH} characters`)
    }
    if (DEFINITION.test(formula)) job.longestMacro = Math.max(job.longestMacro, formula.length)
    const mathml = temml.renderToString(formula, {
      annotate: true,
      throwOnError: true,
      displayMode: token.type === 'math_block',
      macros: job.macros,
      maxExpand: Math.min(1000, Math.floor(MAX_EXPANDED_LENGTH / job.longestMacro)),
    })
    job.mathmlLength += mathml.length
    return mathml
  } catch (error) {
    // A failure takes as long as this much MathML.
    job.mathmlLength += 1000
    const reason = (error as Error).message.replace(/ at (position|end of input)[^]*/, '').trim()
    return warn(job, lineOf(token, job), {
      kind: 'math',
      message: `The formula ${quote(formula)} is shown as text (${reason}).`,
      remedy: 'Mend it, or write \\$ for a dollar sign.',
    })
  }
}
