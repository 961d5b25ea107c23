import render from 'dom-serializer'
import { type ChildNode, Element, isTag, isText, Text } from 'domhandler'
import { DomUtils, parseDocument } from 'htmlparser2'
import { absolute, decoded } from './addresses.ts'
import { ATTRIBUTES, BLOCKS, EMBEDS, FURNITURE, KEPT, LINK_SCHEMES, PAGE_ONLY } from './elements.ts'

/** Browsers stop nesting at about this depth too. */
const MAX_DEPTH = 500

/** Something that a visitor to the page gets and a subscriber does not. */
export interface Removal {
  name: string
  /** The address that the feed links to in its place, if it does. */
  link?: string
  /** Text by which to find it in the source file, best first. */
  spellings: string[]
}

/**
 * Makes a page's HTML fit for feed readers, which have none of its styles or scripts and do not
 * know where it came from. `page` is the page's full address.
 */
export function fitContent(html: string, page: string): { html: string; removals: Removal[] } {
  const document = parseDocument(html, { withStartIndices: true })
  const noteLinks = DomUtils.findAll(isNoteLink, document.children)
  const notes = new Set(noteLinks.map(({ attribs }) => decoded(attribs.href ?? '')))
  const removals: Removal[] = []

  function fit(node: ChildNode, depth: number): ChildNode[] {
    if (isText(node)) return [new Text(node.data)]
    if (!isTag(node) || isPageOnly(node)) return []
    const { name, attribs } = node
    if (name === 'script') return remove(node)
    if (EMBEDS.has(name) || depth > MAX_DEPTH) return remove(node, embedAddress(node, page))
    if (name === 'math') return [mathAsTex(node)]
    if (name === 'input') return checkbox(node)

    const inside = node.children.flatMap((child) => fit(child, depth + 1))
    const kept = fitAttributes(node, page)
    if (attribs.id && notes.has(`#${attribs.id}`)) kept.id = attribs.id
    if (name === 'img' && !kept.src && !kept.srcset) return [new Text(attribs.alt ?? '')]
    if (name === 'a' && !kept.href && !kept.id) return inside
    if (name === 'audio' || name === 'video') inside.push(...playerLink(node, page))
    if (KEPT.has(name)) return [new Element(name, kept, inside)]
    if (BLOCKS.has(name)) return [new Element('div', kept, inside)]
    return kept.id ? [new Element('span', kept, inside)] : inside
  }

  function remove(node: Element, link?: string): ChildNode[] {
    const start = node.startIndex ?? 0
    const tag = html.slice(start, html.indexOf('>', start) + 1)
    removals.push({
      name: node.name,
      link,
      spellings: [tag, node.attribs.src ?? '', `<${node.name}`],
    })
    if (!link) return []
    const label = node.attribs.title || node.attribs['aria-label'] || link
    const anchor = new Element('a', { href: link }, [new Text(label)])
    return [node.parent === document ? new Element('p', {}, [anchor]) : anchor]
  }

  const fitted = document.children.flatMap((node) => fit(node, 0))
  return { html: render(fitted, { encodeEntities: 'utf8' }).trim(), removals }
}

export function textOf(html: string): string {
  return DomUtils.textContent(parseDocument(html))
}

function isPageOnly({ name, attribs }: Element): boolean {
  if (PAGE_ONLY.has(name) || 'data-page-only' in attribs || 'hidden' in attribs) return true
  const isIcon = name === 'svg' && attribs['aria-hidden'] === 'true'
  return isIcon || FURNITURE.has(`${name}.${attribs.class}`)
}

/** Readers show footnotes in place, so these links alone stay within the entry. */
function isNoteLink({ name, attribs: { href, role } }: Element): boolean {
  return name === 'a' && !!href?.startsWith('#') && /^doc-(noteref|backlink)$/.test(role ?? '')
}

function fitAttributes(node: Element, page: string): Record<string, string> {
  const kept: Record<string, string> = {}
  for (const name of ['title', 'lang', 'dir', ...(ATTRIBUTES.get(node.name) ?? [])]) {
    const value = node.attribs[name]
    const fitted = value === undefined ? undefined : fitAttribute(name, value, page)
    if (fitted !== undefined) kept[name] = fitted
  }
  if (isNoteLink(node)) kept.href = node.attribs.href ?? ''
  // Markdown aligns a table's columns with a style, and readers remove styles.
  const align = /text-align:\s*(left|center|right)/.exec(node.attribs.style ?? '')?.[1]
  if (align && (node.name === 'td' || node.name === 'th')) kept.align = align
  return kept
}

function fitAttribute(name: string, value: string, page: string): string | undefined {
  if (name === 'src' && /^data:image\//i.test(value)) return value
  if (['href', 'src', 'poster', 'cite'].includes(name)) return safeAddress(value, page)
  if (name !== 'srcset') return value
  // An address may hold commas. It ends at a space, or at a comma before one.
  const choices = [...value.matchAll(/([^\s,]\S*?)(?:,*$|,+\s|\s+([^,]*))/g)]
  const fitted = choices.flatMap(([, link = '', size = '']) => {
    const address = fitAttribute('src', link, page)
    return address ? `${address} ${size}`.trim() : []
  })
  return fitted.join(', ') || undefined
}

function safeAddress(link: string | undefined, page: string): string | undefined {
  const address = link === undefined ? undefined : absolute(link, page)
  return address && LINK_SCHEMES.test(address) ? address : undefined
}

/** Where a subscriber can see what was embedded. A player's own page works better than the player. */
function embedAddress({ attribs }: Element, page: string): string {
  return (safeAddress(attribs.src ?? attribs.data, page) ?? page)
    .replace(
      /^https?:\/\/(?:www\.)?youtube(?:-nocookie)?\.com\/embed\/(?!videoseries)([\w-]{11})\b.*/,
      'https://www.youtube.com/watch?v=$1',
    )
    .replace(/^https?:\/\/player\.vimeo\.com\/video\/(\d+)$/, 'https://vimeo.com/$1')
}

/** Readers that have no player show what is inside the element. */
function playerLink(player: Element, page: string): ChildNode[] {
  if (DomUtils.findOne(({ name }) => name === 'a', player.children)) return []
  const source = DomUtils.findOne(({ attribs }) => 'src' in attribs, [player])
  const href = safeAddress(source?.attribs.src, page)
  return href ? [new Element('a', { href }, [new Text(player.attribs.title || href)])] : []
}

/** Many readers strip MathML down to its letters, which turns x² into x2. TeX survives them all. */
function mathAsTex(math: Element): Element {
  const tex = DomUtils.findOne(({ attribs }) => attribs.encoding === 'application/x-tex', [math])
  const text = tex
    ? DomUtils.textContent(tex)
    : (math.attribs.alttext ?? DomUtils.textContent(math))
  const code = new Element('code', {}, [new Text(text.trim())])
  const isInText = math.parent && isTag(math.parent) && math.parent.name === 'p'
  return math.attribs.display === 'block' && !isInText ? new Element('pre', {}, [code]) : code
}

function checkbox({ attribs }: Element): Text[] {
  return attribs.type === 'checkbox' ? [new Text('checked' in attribs ? '☑' : '☐')] : []
}
