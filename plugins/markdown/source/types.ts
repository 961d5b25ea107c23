import type { Problem } from '../../problems/index.ts'

/** A Markdown file's front matter, read and checked, and the text below it. */
export interface Source {
  /** A post has a date and goes in feeds. A page is any other Markdown in content/. */
  kind: 'post' | 'page'
  /** Where it is published, as a path of plugins/urls. */
  path: string
  /** Undefined when the front matter gives none. */
  title?: string
  /** The file's name as words: the title of last resort. */
  name: string
  /** Always set for a post. */
  date?: Date
  updated?: Date
  /** A second date that must also have passed before it is published: Hugo's `publishDate`. */
  notBefore?: Date
  description?: string
  tags: string[]
  authors: string[]
  draft: boolean
  /** Old paths that should lead here. */
  aliases: string[]
  id?: string
  /** As written: a file beside the post, a path in public/, or a full URL. */
  image?: string
  imageAlt?: string
  audio?: string
  lang?: string
  /** The keys that Feedleaf does not know, for the theme. */
  extra: Record<string, unknown>
  /** The line on which each of Feedleaf's own keys stands, whatever it was called in the file. */
  lines: Record<string, number>
  /** The Markdown, with "\n" line ends. */
  body: string
  /** The line of the file on which `body` begins. */
  bodyLine: number
}

/** `source` is missing when the file has an error, or turns out not to be a post or a page. */
export interface SourceResult {
  source?: Source
  problems: Problem[]
}
