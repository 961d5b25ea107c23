import type MarkdownIt from 'markdown-it'

/** Chinese and Japanese put no space after an address, so their punctuation ends one too. */
const ADDRESS = /^[^\s，。、；：！？（）「」『』【】《》]+/

/** Makes a link of an address that begins with its scheme, such as https://example.org. */
export function bareLinks(md: MarkdownIt): void {
  // The second pass, for addresses without a scheme, is slow and would take "main.rs" for a site.
  md.core.ruler.disable('linkify')
  const { linkify } = md
  const matchAtStart = linkify.matchAtStart.bind(linkify)
  linkify.matchAtStart = (text) => matchAtStart(ADDRESS.exec(text.slice(0, 4096))?.[0] ?? '')
}
