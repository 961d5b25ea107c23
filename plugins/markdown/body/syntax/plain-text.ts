import type { Token } from 'markdown-it'

/** What a reader sees of a run of inline tokens, without pictures and footnote marks. */
export function plainText(tokens: Token[]): string {
  let text = ''
  let isHidden = false
  for (const { type, content } of tokens) {
    if (type === 'text' || type === 'code_inline' || type === 'math_inline') {
      if (!isHidden) text += content
    } else if (type === 'softbreak' || type === 'hardbreak') {
      text += ' '
    } else if (type === 'html_inline') {
      if (/^<\/?(script|style|rt|rp)[\s>]/i.test(content)) isHidden = content[1] !== '/'
      else if (/^<br\b/i.test(content)) text += ' '
    }
  }
  return text
}
