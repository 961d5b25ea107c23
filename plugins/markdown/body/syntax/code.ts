import type MarkdownIt from 'markdown-it'
import type { Token } from 'markdown-it'
import type { Job } from '../job.ts'
import { highlight } from './highlight.ts'

const LANGUAGE = /^(?:\{\s*\.?)?([a-z][\w+#-]*)(?![\w+#=-])/i
const TITLE = /\b(?:title|name|filename|file)=(?:"([^"]*)"|'([^']*)'|([^\s,}]+))/
/** "js:tea.js", "js tea.js" or "js [tea.js]", as other generators write a title. */
const FILE_NAME = /^[\w+#-]+(?::| +\[?)([\w@./-]*\.[a-z]\w*)\]?(?: |$)/i
/** "{1,3-5}", or "hl_lines=" as Hugo and Zola write it. */
const MARKED = /\{([\d\s,-]+)\}|\bhl_lines=([\d\s,"'[\]-]+)/

/** Code blocks: highlighted, with a title and marked lines if the fence asks for them. */
export function code(md: MarkdownIt): void {
  const { escapeHtml, unescapeAll } = md.utils

  function render(tokens: Token[], index: number, _options: unknown, job: Job): string {
    const { info, content } = tokens[index] as Token
    const options = unescapeAll(info.slice(0, 1000)).trim()
    const language = LANGUAGE.exec(options)?.[1]?.toLowerCase()
    const title = (TITLE.exec(options) ?? FILE_NAME.exec(options))?.slice(1).join('')

    const html = markLines(highlight(content, language, escapeHtml, job), readRanges(options))
    const name = language ? ` class="language-${language}"` : ''
    // A block that scrolls must be within reach of the keyboard.
    const block = `<pre tabindex="0"><code${name}>${html}</code></pre>\n`
    if (!title) return block
    return `<figure class="code"><figcaption>${escapeHtml(title)}</figcaption>${block}</figure>\n`
  }
  md.renderer.rules.fence = md.renderer.rules.code_block = render
}

function readRanges(options: string): [number, number][] {
  const list = MARKED.exec(options)?.slice(1).join('') ?? ''
  const ranges = [...list.matchAll(/(\d+)(?:-(\d+))?/g)]
  return ranges.map(([, first, last = first]) => [Number(first), Number(last)])
}

function markLines(html: string, ranges: [number, number][]): string {
  if (!ranges.length) return html
  const isMarked = (number: number): boolean =>
    ranges.some(([first, last]) => first <= number && number <= last)
  const lines = html.replace(/\n$/, '').split('\n')
  return lines
    .map((line, index) => `${isMarked(index + 1) ? `<mark>${line}</mark>` : line}\n`)
    .join('')
}
