import type { Output, Site } from '../pages/index.ts'
import { createUrls, type Urls } from '../urls/index.ts'
import type { RedirectRules } from './hosts.ts'

/** From an alias to its page. Both are paths of plugins/urls. */
export interface Redirect {
  from: string
  to: string
}

/** Pages first and then the newest posts, which is the order in which they get a host's rules. */
export function listRedirects({ pages, posts }: Site): Redirect[] {
  return [...pages, ...posts].flatMap(({ aliases, path }) =>
    aliases.map((from) => ({ from, to: path })),
  )
}

/** Works on any server. The script only keeps the #fragment, which a refresh would lose. */
export function redirectPage({ from, to }: Redirect, { urls, settings }: Site): Output {
  // An encoded address holds no other character that HTML would misread.
  const [href, address] = [urls.href(to), urls.absolute(to)].map((url) =>
    url.replaceAll('&', '&amp;'),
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
<script>location.replace(document.links[0].href + location.hash)</script>
</body>
</html>
`
  return { path: from, render }
}

/**
 * Makes `_redirects` from as many redirects as the host will take beside the owner's own rules.
 * `paged` are those that should have a page: past the limits it is all they have, and behind a
 * rule it serves `npm run preview` and the address without its final slash.
 */
export function redirectsFile(
  redirects: Redirect[],
  own: string,
  rules: RedirectRules,
  urls: Urls,
): { text: string; paged: Redirect[] } {
  const ownRules = own.match(/^[ \t]*[^#\s].*/gm) ?? []
  const seen = rules.seesBase ? urls : createUrls(urls.origin)
  const taken = new Set(ownRules.map((rule) => withoutSlash(rule.trim().split(/\s/)[0] ?? '')))
  let rulesLeft = rules.maxRules - ownRules.length
  let bytesLeft = (rules.maxBytes ?? Infinity) - Buffer.byteLength(own)
  let text = ''
  const paged: Redirect[] = []

  for (const redirect of redirects) {
    const from = seen.href(redirect.from)
    if (taken.has(withoutSlash(from))) continue
    const rule = `${from} ${urls.href(redirect.to)} ${rules.status}\n`
    const fits = rulesLeft > 0 && rule.length <= bytesLeft && !rules.refuses?.test(rule)
    if (!fits || !rules.filesWin) paged.push(redirect)
    if (!fits) continue
    text += rule
    rulesLeft -= 1
    bytesLeft -= rule.length
  }
  // The first match wins, so exact rules go before any wildcard of the owner's.
  return { text: text + own, paged }
}

function withoutSlash(address: string): string {
  return address.replace(/\/$/, '')
}
