import type { Output, Site } from '../site/index.ts'
import { createUrls, decodeIfEncoded, parsePath, type Urls } from '../urls/index.ts'
import type { RedirectRules } from './hosts.ts'

export interface Redirect {
  /** A path of plugins/urls. */
  from: string
  /** Such a path too, which may end in a query or fragment, or else a full address. */
  to: string
}

/** The settings' first, then pages and the newest posts: the order in which they get a host's rules. */
export function listRedirects({ settings, pages, posts, all }: Site): Redirect[] {
  const stated = Object.entries(settings.redirects).map(([from, to]) => {
    return { from: parsePath(from) ?? from, to }
  })
  const leading = [pages, posts, all].flatMap((list) =>
    list.filter(({ aliases, redirectTo }) => aliases.length || redirectTo),
  )
  const written = [...new Set(leading)].flatMap((page) => {
    const { aliases, path, redirectTo } = page
    return [...(redirectTo ? [path] : []), ...aliases].map((from) => ({
      from,
      to: redirectTo ?? path,
    }))
  })
  return [...stated, ...written]
}

export function targetOf({ to }: Pick<Redirect, 'to'>, urls: Urls): string {
  if (!to.startsWith('/')) return URL.parse(to)?.href ?? to
  const [, path = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(to) ?? []
  return urls.href(decodeIfEncoded(path)) + encodeURI(decodeIfEncoded(rest))
}

/** Works on any server. The script only keeps the #fragment, which a refresh would lose. */
export function redirectPage(redirect: Redirect, { urls, settings }: Site): Output {
  const target = targetOf(redirect, urls)
  const [href, address] = [target, target.startsWith('/') ? urls.origin + target : target].map(
    (url) => url.replaceAll('&', '&amp;').replace(/["<]/g, encodeURIComponent),
  )
  const render = (): string => `<!doctype html>
<html lang="${settings.language}">
<head>
<meta charset="utf-8">
<title>${address}</title>
<link rel="canonical" href="${address}">
<meta http-equiv="refresh" content="0; url=${href}">
</head>
<body>
<a href="${href}">${address}</a>
<script>location.replace(document.links[0].href${target.includes('#') ? '' : ' + location.hash'})</script>
</body>
</html>
`
  return { path: redirect.from, render }
}

export interface RedirectsFile {
  text: string
  /**
   * Those that should have a page: past the limits it is all they have, and behind a rule it
   * serves `npm run preview` and the address without its final slash.
   */
  paged: Redirect[]
  /** The pages that the host will redirect away from their address, for want of a rule. */
  unheld: string[]
}

/** Makes `_redirects` from as many rules as the host will take beside the owner's own. */
export function redirectsFile(
  redirects: Redirect[],
  own: string,
  rules: RedirectRules,
  urls: Urls,
  pages: string[] = [],
): RedirectsFile {
  const ownRules = own.match(/^[ \t]*[^#\s].*/gm) ?? []
  const seen = rules.seesBase ? urls : createUrls(urls.origin)
  const taken = new Set(ownRules.map((rule) => withoutSlash(rule.trim().split(/\s/)[0] ?? '')))
  const isFree = (path: string): boolean => !taken.has(withoutSlash(seen.href(path)))
  let rulesLeft = rules.maxRules - ownRules.length
  let bytesLeft = (rules.maxBytes ?? Infinity) - Buffer.byteLength(own)
  let text = ''

  function add(from: string, to: string, status: string): boolean {
    const rule = `${seen.href(from)} ${to} ${status}\n`
    if (rulesLeft <= 0 || rule.length > bytesLeft || rules.refuses?.test(rule)) return false
    text += rule
    rulesLeft -= 1
    bytesLeft -= rule.length
    return true
  }

  // These come first, because an alias has its page to fall back on.
  const unheld = (rules.dropsHtml ? pages : [])
    .filter((path) => /(?<!\/404)\.html$/.test(path) && isFree(path))
    // Spelt in any other way than Cloudflare's own, the target would be redirected after all.
    .filter((path) => !add(path, path.slice(0, -5).replace(/[^/]+/g, encodeURIComponent), '200'))

  const folders = new Set(rules.htmlHidesFolder ? pages : [])
  const paged = redirects.filter((redirect) => {
    if (!isFree(redirect.from)) return false
    const fits = add(redirect.from, targetOf(redirect, urls), rules.status)
    return !folders.has(folderOf(redirect.from)) && (!fits || !rules.filesWin)
  })
  // The first match wins, so exact rules go before any wildcard of the owner's.
  return { text: text + own, paged, unheld }
}

/** "/tea/" for "/tea.html", and "" for any other path. */
export function folderOf(path: string): string {
  return path.endsWith('.html') ? `${path.slice(0, -5)}/` : ''
}

function withoutSlash(address: string): string {
  return address.replace(/\/$/, '')
}
