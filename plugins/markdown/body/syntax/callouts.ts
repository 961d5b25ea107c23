import type { alert } from '@mdit/plugin-alert'
import type MarkdownIt from 'markdown-it'

/** "> [!NOTE]" becomes a quote with a bold title, which reads well without any CSS. */
export function callouts(md: MarkdownIt, plugin: typeof alert): void {
  plugin(md, {
    deep: true,
    openRender: (tokens, index) =>
      `<blockquote class="callout callout-${tokens[index]?.markup}">\n`,
    titleRender(tokens, index) {
      const kind = tokens[index]?.markup ?? ''
      // The writer's own word. The theme finds it by `data-word` to put it in the blog's language.
      const word = kind.charAt(0).toUpperCase() + kind.slice(1)
      return `<p class="callout-title"><strong data-word="${kind}">${word}</strong></p>\n`
    },
    closeRender: () => '</blockquote>\n',
  })
}
