import { existsSync } from 'node:fs'
import type { Plugin } from 'vite'
import { contentModulesIn, type Page } from '../markdown/index.ts'
import type { Route, SiteApi } from '../pages/index.ts'
import { findDeadLinks } from './links.ts'

/** Warns of dead links and missing images, in every build and as you write. */
export function checksPlugin(): Plugin<SiteApi> {
  let publicDir: string
  let routes: Route[] = []
  let unpublished = (): Page[] => []

  const check: SiteApi['check'] = (site, isPlanned) => {
    // The dev server makes media on demand, and so takes every path among them to exist.
    const exists = (path: string): boolean =>
      site.isDev && path.startsWith('/media/')
        ? existsSync(publicDir + path) || routes.some((route) => publishes(route, path))
        : isPlanned(path)
    return findDeadLinks(site, { routes, exists, unpublished })
  }

  return {
    name: 'feedleaf:checks',
    // It adds no file, but `outputs` is where a plugin is shown the theme's pages.
    api: { outputs: (_site, all) => ((routes = all), []), check },
    configResolved(config) {
      publicDir = config.publicDir
    },
    // A build's site holds no drafts. The graph does, and is searched only if a link is dead.
    buildEnd() {
      unpublished = () =>
        contentModulesIn(this).flatMap(({ meta: { post } }) => (post?.held ? post : []))
    },
  }
}

function publishes(route: Route, path: string): boolean {
  return [route, ...(route.page?.media ?? [])].some((each) => each.path === path)
}
