import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import type { Plugin } from 'vite'
import type { Blog } from '../config/index.ts'
import type { Output, Site, SiteApi } from '../pages/index.ts'
import { type HeaderRule, headersFile, listHeaders } from './headers.ts'
import { HOSTS } from './hosts.ts'
import { listRedirects, redirectPage, redirectsFile } from './redirects.ts'
import { vercelRoutes, writeVercelOutput } from './vercel.ts'

/** Makes aliases lead to their pages, and tells the host which headers to send. */
export function hostsPlugin(blog: Blog): Plugin<SiteApi> {
  const { host } = blog.settings
  let publicDir: string
  let built: Site

  const isInPublic = (name: string): boolean =>
    publicDir !== '' && existsSync(path.join(publicDir, name))
  const headersOf = (site: Site): HeaderRule[] => listHeaders(site, isInPublic)

  /** The owner's own version of a file that we write. The decoder drops a byte-order mark. */
  function readOwn(name: string): string {
    if (!isInPublic(name)) return ''
    const text = new TextDecoder().decode(readFileSync(path.join(publicDir, name)))
    return text.replace(/\r\n?/g, '\n')
  }

  function outputs(site: Site): Output[] {
    built = site
    const { redirects, headers } = host && !site.isDev ? HOSTS[host] : {}
    const all = listRedirects(site)
    const rules = redirects && redirectsFile(all, readOwn('_redirects'), redirects, site.urls)

    const files = (rules?.paged ?? all).map((redirect) => redirectPage(redirect, site))
    if (rules?.text) files.push({ path: '/_redirects', render: () => rules.text })
    if (headers) {
      const render = (): string => headersFile(headersOf(site), readOwn('_headers'))
      files.push({ path: '/_headers', render })
    }
    // Published from a branch, the site would otherwise be run through Jekyll.
    if (host === 'github') files.push({ path: '/.nojekyll', render: () => '' })
    return files
  }

  return {
    name: 'feedleaf:hosts',
    api: { outputs },
    configResolved(config) {
      publicDir = config.publicDir
    },
    writeBundle: {
      order: 'post',
      sequential: true,
      handler({ dir = '' }) {
        if (host !== 'vercel') return
        const routes = vercelRoutes(listRedirects(built), headersOf(built), built.urls)
        writeVercelOutput(blog.root, dir, routes)
      },
    },
  }
}
