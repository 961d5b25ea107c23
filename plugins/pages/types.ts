import type { Settings } from '../config/index.ts'
import type { listFeeds } from '../feeds/index.ts'
import type { Page, Post } from '../markdown/index.ts'
import type { Problem } from '../problems/index.ts'
import type { Urls } from '../urls/index.ts'

/** Everything that templates and plugins know about the blog. */
export interface Site {
  settings: Settings
  urls: Urls
  /** Newest first. Drafts and scheduled posts are here in dev only, marked by `held`. */
  posts: Post[]
  /** The Markdown in content/ that is not a post. */
  pages: Page[]
  /** In the order of their paths. */
  tags: Tag[]
  /** Every feed that is published, those of tags included. */
  feeds: ReturnType<typeof listFeeds>
  isDev: boolean
}

export interface Tag {
  /** As the oldest post that has it spells it. */
  name: string
  path: string
  posts: Post[]
}

/** A file of the site. It is made only when it is asked for. */
export interface Output {
  /** A path of plugins/urls. */
  path: string
  render(): string | Uint8Array | Promise<string | Uint8Array>
}

/** A page of HTML, as the theme lists it. */
export interface Route extends Output {
  render(): string
  /** The post or page that it shows, if it shows one. */
  page?: Page
  /** Keeps it out of the sitemap. */
  unlisted?: boolean
}

/** The addresses of a stylesheet or script in src/assets/, by its file name. */
export type AssetHref = (name: string) => string

/** The default export of src/index.tsx. */
export type Theme = (site: Site, asset: AssetHref) => Route[]

/** A plugin adds files or checks to the site, in dev and in a build alike, by having this as its `api`. */
export interface SiteApi {
  /** If every path begins with this, the dev server asks for `outputs` only when one is requested. */
  prefix?: string
  outputs?(site: Site, routes: Route[]): Output[] | Promise<Output[]>
  /** Finds faults in the whole site. `exists` tells whether anything is published at a path. */
  check?(
    site: Site,
    exists: (path: string) => boolean,
    routes: Route[],
  ): Problem[] | Promise<Problem[]>
}
