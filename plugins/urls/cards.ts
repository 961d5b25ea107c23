import { hash } from 'node:crypto'

export const CARDS = '/cards/'

/**
 * Where a page's card is published; with no page, the blog's own in that `edition`. A new title
 * gives a new address, because sites that show previews keep the picture that they first fetched.
 */
export function cardPath(page?: { path: string; title: string }, edition?: string): string {
  if (!page) return `${CARDS}blog${edition ? `-${edition}` : ''}.png`
  return `${CARDS}${hash('sha256', `${page.path}\n${page.title}`).slice(0, 16)}.png`
}
