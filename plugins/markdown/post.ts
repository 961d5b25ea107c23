import type { Body } from './body/index.ts'
import type { Source } from './source/index.ts'

/** One Markdown file, ready for templates. */
export interface Page
  extends
    Omit<
      Source,
      'title' | 'name' | 'draft' | 'id' | 'image' | 'imageAlt' | 'audio' | 'body' | 'bodyLine'
    >,
    Omit<Body, 'dependencies' | 'expires' | 'problems'> {
  /** Relative to the blog's folder, with forward slashes. */
  file: string
  /** Its id in feeds. */
  id: string
  /** Why it is kept out of a build, if it is. */
  held?: 'draft' | 'scheduled'
}

export interface Post extends Page {
  kind: 'post'
  date: Date
}

export function isPost(page: Page | undefined): page is Post {
  return page?.kind === 'post'
}
