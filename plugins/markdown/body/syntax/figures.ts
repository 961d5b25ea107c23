import type MarkdownIt from 'markdown-it'
import type { Token } from 'markdown-it'

/** A picture that has a title and a paragraph to itself becomes a figure, linked or not. */
export function figures(md: MarkdownIt): void {
  md.core.ruler.push('figures', ({ tokens, Token }) => {
    for (let index = 1; index < tokens.length; index++) {
      const { children } = tokens[index] as Token
      const picture = children && onlyPicture(children)
      const title = picture?.attrGet('title')
      if (!children || !picture || !title || tokens[index - 1]?.type !== 'paragraph_open') continue

      for (const edge of [tokens[index - 1], tokens[index + 1]] as Token[]) {
        edge.tag = 'figure'
        edge.hidden = false
      }
      picture.attrs?.splice(picture.attrIndex('title'), 1)
      children.push(Object.assign(new Token('caption', '', 0), { meta: title }))
    }
  })
  md.renderer.rules.caption = (tokens, index) =>
    `<figcaption>${md.utils.escapeHtml(tokens[index]?.meta)}</figcaption>`
}

function onlyPicture(tokens: Token[]): Token | undefined {
  const isLinked = tokens.length === 3 && tokens[0]?.type === 'link_open'
  const token = isLinked ? tokens[1] : tokens.length === 1 ? tokens[0] : undefined
  return token?.type === 'image' ? token : undefined
}
