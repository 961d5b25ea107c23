import type { Plugin } from 'vite'
import type { Blog } from '../config/index.ts'
import { contentModulesIn, type Page } from '../markdown/index.ts'
import type { SiteApi } from '../pages/index.ts'
import { findDeadLinks } from './links.ts'

/** Warns of dead links and missing images, in every build and as you write. */
export function checksPlugin(blog: Blog): Plugin<SiteApi> {
  let unpublished = (): Page[] => []

  return {
    name: 'feedleaf:checks',
    api: {
      check: (site, exists, routes) =>
        findDeadLinks(site, { routes, exists, unpublished }, blog.placeOf('menu')),
    },
    // A build's site holds no drafts. The graph does, and is searched only if a link is dead.
    buildEnd() {
      unpublished = () =>
        contentModulesIn(this).flatMap(({ meta: { post } }) => (post?.held ? post : []))
    },
  }
}
