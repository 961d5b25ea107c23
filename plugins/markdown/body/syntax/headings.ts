import type Slugger from 'github-slugger'
import type MarkdownIt from 'markdown-it'
import type { StateBlock, StateCore, Token } from 'markdown-it'
import type { Job } from '../job.ts'
import { plainText } from './plain-text.ts'

const OWN_ID = /\{(?:\.[\w-]+ )*#([\p{L}\p{N}_:.-]+)(?: \.[\w-]+)*\}$/u
/** A Mac types a no-break space if Option is still held after "#", and Chinese has a wide one. */
const WITH_ODD_SPACE = /(#{1,6})[\u00A0\u3000](.*)/y

/** Gives each heading an id and a link to itself, and takes the post's title out of the text. */
export function headings(md: MarkdownIt, GithubSlugger: typeof Slugger): void {
  md.block.ruler.after('heading', 'odd_space', withOddSpace, { alt: ['paragraph', 'blockquote'] })
  md.core.ruler.push('headings', (state) => {
    const job: Job = state.env
    const { tokens } = state
    let slugger: Slugger | undefined
    let title: number | undefined

    for (let index = 0; index < tokens.length; index++) {
      const open = tokens[index] as Token
      if (open.type !== 'heading_open') continue
      const children = tokens[index + 1]?.children ?? []
      const ownId = takeOwnId(children)
      const text = plainText(children).replace(/\s+/g, ' ').trim()
      if (!text && !ownId) continue

      slugger ??= new GithubSlugger()
      // The ids are GitHub's, so that links which worked there work here.
      const id = ownId ?? slugger.slug(/[\p{L}\p{N}]/u.test(text) ? text : 'section')
      if (ownId) slugger.occurrences[ownId] ??= 0
      open.attrSet('id', id)

      const isTitle = job.title ? index === 0 && isSame(text, job.title) : open.level === 0 && text
      if (open.tag === 'h1' && isTitle) {
        job.title ??= text
        title = index
        continue
      }
      job.anchors.add(id)
      job.headings.push({ level: Number(open.tag.slice(1)), id, text })
      children.push(Object.assign(new state.Token('anchor', '', 0), { meta: id }))
    }
    if (title !== undefined) removeTitle(state, title)
  })

  // It is empty, so that no "#" gets into feeds or search. The theme draws one with CSS.
  md.renderer.rules.anchor = (tokens, index) => {
    const id: string = tokens[index]?.meta
    return `<a class="anchor" href="#${encodeURI(id)}" aria-labelledby="${id}" data-page-only></a>`
  }
}

function withOddSpace(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  WITH_ODD_SPACE.lastIndex = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0)
  const [, marks, text = ''] = WITH_ODD_SPACE.exec(state.src) ?? []
  if (!marks || (state.sCount[line] ?? 0) - state.blkIndent >= 4) return false
  if (silent) return true
  const map: Token['map'] = [line, (state.line = line + 1)]
  state.push('heading_open', `h${marks.length}`, 1).map = map
  Object.assign(state.push('inline', '', 0), { content: text.trim(), map, children: [] })
  state.push('heading_close', `h${marks.length}`, -1)
  return true
}

/** "## Setup {#install}". Class names beside the id were for another theme. */
function takeOwnId(children: Token[]): string | undefined {
  const last = children.at(-1)
  const match = last?.type === 'text' ? OWN_ID.exec(last.content) : null
  if (last && match) last.content = last.content.slice(0, match.index).trimEnd()
  return match?.[1]
}

function isSame(a: string, b: string): boolean {
  return a.normalize().toLowerCase() === b.normalize().toLowerCase()
}

/** The theme shows the title. What plain text cannot carry stays: pictures, notes and a used id. */
function removeTitle({ tokens, src, env }: StateCore, index: number): void {
  const [open, inline, close] = tokens.slice(index, index + 3) as [Token, Token, Token]
  const id = open.attrGet('id') ?? ''
  const children = inline.children ?? []
  const kept = children.filter(
    ({ type, content }, at) =>
      type === 'image' ||
      type === 'footnote_ref' ||
      (type === 'html_inline' && /^<img\b/i.test(content)) ||
      isLinkedPicture(children, at) ||
      isLinkedPicture(children, at - 2),
  )
  if (!kept.length && !src.includes(`#${id}`)) return void tokens.splice(index, 3)

  const tag = kept.length ? 'p' : 'div'
  Object.assign(open, { type: 'paragraph_open', tag })
  Object.assign(close, { type: 'paragraph_close', tag })
  inline.children = kept
  env.anchors.add(id)
}

function isLinkedPicture(tokens: Token[], start: number): boolean {
  return ['link_open', 'image', 'link_close'].every((type, at) => tokens[start + at]?.type === type)
}
