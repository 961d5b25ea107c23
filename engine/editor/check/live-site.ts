import { loosePath } from '../../checks/for-editor.ts'
import type { Urls } from '../../urls/index.ts'

/** Resolves with the HTML of the page at a path, "" for a file or a redirect, or undefined for nothing. */
export type FetchLive = (path: string) => Promise<string | undefined>

/** Asks the site that serves the editor, once for each path. Rejects if it gets no clear answer. */
export function openLiveSite(urls: Urls): FetchLive {
  async function fetchLive(path: string): ReturnType<FetchLive> {
    // Many hosts forgive a doubled slash, but `npm run check` does not.
    if (path.includes('//')) return undefined
    const address = new URL(urls.href(path), location.href)
    const response = await fetch(address, { redirect: 'manual', cache: 'no-store' })
    if (response.type === 'opaqueredirect') return (await isRedirectRule(address)) ? '' : undefined
    if (response.status === 429 || response.status >= 500) {
      throw new Error(`${address.pathname} answered ${response.status}`)
    }
    if (response.ok && response.headers.get('content-type')?.includes('html')) {
      const html = await response.text()
      return html.includes('<meta http-equiv="refresh"') ? '' : html
    }
    await response.body?.cancel()
    return response.ok ? '' : undefined
  }

  const answers = new Map<string, ReturnType<FetchLive>>()
  return (path) => answers.get(path) ?? answers.set(path, fetchLive(path)).get(path)!
}

/** False if the host only corrects a slash or a capital letter, which `npm run check` does not do. */
async function isRedirectRule(address: URL): Promise<boolean> {
  // It fails if it leads to another site, which this page may not ask.
  const response = await fetch(address, { method: 'HEAD' }).catch(() => undefined)
  return !response || loosePath(new URL(response.url).pathname) !== loosePath(address.pathname)
}
