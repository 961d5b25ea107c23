import type { Media } from '../../images/index.ts'
import type { Problem } from '../../problems/index.ts'

/** What rendering makes of a source. Plain data, so that it can be cached. */
export interface Body {
  /** For the page and for the feed. Links within the site begin with its base, or with "#". */
  html: string
  /** From the front matter, else the first heading, else the file name. */
  title: string
  /** Plain text: the description, else what precedes <!--more-->, else the opening words. */
  summary: string
  /** Minutes of reading, at least 1. */
  minutes: number
  headings: Heading[]
  /** Every id in `html`: what a link's fragment may name. */
  anchors: string[]
  /** What the post expects to find on this site, for the search for dead links. */
  links: Link[]
  image?: Cover
  audio?: Audio
  media: Media[]
  /** The other files that were read or looked for, relative to the blog's folder. */
  dependencies: string[]
  /** When a scheduled post that it links to comes out, and it must be rendered again. */
  expires: number
  problems: Problem[]
}

export interface Heading {
  level: number
  id: string
  text: string
}

export interface Link {
  kind: 'link' | 'image'
  /** As the writer gave it, for messages. */
  written: string
  /** As it stands in `html`. */
  href: string
  line: number
}

export interface Cover {
  /** Begins with the site's base, or is a full URL. */
  href: string
  /** What it shows, if the front matter says. */
  alt?: string
  srcset?: string
  width?: number
  height?: number
}

export interface Audio {
  /** Begins with the site's base, or is a full URL. */
  href: string
  type: string
  bytes: number
  seconds?: number
}

/** A file that an address led to. Both are relative to the blog's folder, with forward slashes. */
export interface Found {
  /** As the disk spells it. */
  file: string
  /** Where symbolic links lead. Undefined if that is outside the blog's folder. */
  real: string | undefined
}
