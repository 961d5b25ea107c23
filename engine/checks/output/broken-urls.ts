// Finds the internal URLs in a built site that lead nowhere, or to the wrong type of file.
import type { Blog } from '../../config/index.ts'
import type { Problem } from '../../problems/index.ts'
import type { Site } from '../../site/index.ts'
import { createUrls, outputFile } from '../../urls/index.ts'
import type { Dist } from '../dist.ts'
import { SAME_DOMAIN_LINK } from '../links.ts'
import {
  type Reference,
  referencesInCss,
  referencesInHtml,
  referencesInJson,
  referencesInXml,
} from './references.ts'
import { mediaTypeMismatch } from './uses.ts'

/** One broken URL, with all the files that contain it. */
export interface BrokenUrl extends Pick<Problem, 'severity' | 'kind' | 'remedy'> {
  path: string
  /** Completes a sentence that begins with the address. */
  what: string
  /** From each built file that contains it to the URL as written there. */
  foundIn: Map<string, string>
}

interface Published {
  blog: Pick<Blog, 'urls'>
  site: Pick<Site, 'feeds'>
  dist: Omit<Dist, 'folder'>
}

type UrlResult = Omit<BrokenUrl, 'foundIn'> | undefined

/** A missing feed has a kind of its own, so that it cannot be accepted like a dead link. */
const KIND_OF_MISSING: Partial<Record<Reference['use'], string>> = {
  image: 'missing image',
  feed: 'missing feed',
}
const SITEMAP = /^sitemap[^/]*\.xml$/

export function findBrokenUrls({ blog: { urls }, site, dist }: Published): BrokenUrl[] {
  const feeds = new Map(site.feeds.map(({ path, format }) => [outputFile(path), format]))
  const folders = new Set(dist.files.map((file) => file.split('/')[0]))
  const domain = createUrls(urls.origin)

  function referencesIn(file: string): { references: Reference[]; base?: string } {
    const format = feeds.get(file)
    if (format === 'json') return { references: referencesInJson(dist.read(file)) }
    if (format || SITEMAP.test(file)) return { references: referencesInXml(dist.read(file)) }
    if (/\.css$/i.test(file)) return { references: referencesInCss(dist.read(file)) }
    return /\.html?$/i.test(file) ? referencesInHtml(dist.read(file)) : { references: [] }
  }

  function checkUrl({ href, use }: Reference, from: string): UrlResult {
    const address = URL.parse(href, from)?.href ?? ''
    const path = urls.pathOf(address)
    if (!address) return undefined
    if (!path) return URL.canParse(href) ? undefined : outsideBase(domain.pathOf(address), use)

    const file = dist.fileAt(path)
    if (file) {
      const what = feeds.has(file) && use === 'feed' ? undefined : mediaTypeMismatch(file, use)
      return what ? wrongType(path, what) : undefined
    }
    if (dist.serves(path)) return undefined
    const isElsewhere = URL.canParse(href) && use === 'link' && !folders.has(path.split('/')[1])
    return isElsewhere ? sameDomainLink(path) : missing(path, use)
  }

  /** Checks a root-relative URL that is on the blog's domain but outside its base path. */
  function outsideBase(path: string | undefined, use: Reference['use']): UrlResult {
    if (!path || (use === 'link' && path === '/')) return undefined
    if (dist.fileAt(path)) return withoutBase(path, urls.base)
    return use === 'link' || dist.serves(path) ? undefined : sameDomainLink(path)
  }

  const broken = new Map<string, BrokenUrl>()
  // Cache the results, since most URLs repeat on every page. A relative URL's key includes its page.
  const results = new Map<string, UrlResult>()
  for (const file of dist.files) {
    const { references, base = '' } = referencesIn(file)
    const own = urls.absolute(`/${file}`)
    const from = URL.parse(base, own)?.href ?? own
    for (const reference of references) {
      const href = reference.href.trim()
      if (!href || /^(#|data:)/.test(href)) continue
      const key = `${reference.use} ${href} ${base || !/^(\/|https?:)/.test(href) ? from : ''}`
      if (!results.has(key)) results.set(key, checkUrl({ ...reference, href }, from))
      const result = results.get(key)
      if (!result) continue

      const name = `${result.path} ${result.kind === 'wrong type' ? result.what : ''}`
      const known = broken.get(name)
      const foundIn = known?.foundIn ?? new Map<string, string>()
      if (known?.severity !== 'error') broken.set(name, { ...result, foundIn })
      if (!foundIn.has(file)) foundIn.set(file, href)
    }
  }
  return [...broken.values()]
}

function missing(path: string, use: Reference['use']): UrlResult {
  const isPage = !/\.\w+$/.test(path) || use === 'feed'
  return {
    severity: 'error',
    kind: KIND_OF_MISSING[use] ?? 'dead link',
    path,
    what: 'leads nowhere',
    remedy: isPage ? 'Correct it.' : `Correct it, or put the file at public${path}.`,
  }
}

function wrongType(path: string, what: string): UrlResult {
  const remedy = /\.([jt]sx|m?ts|s[ac]ss|less)$/.test(path)
    ? 'Browsers cannot read it as it is. Keep it in src/assets/ or beside its post, where Vite bundles it.'
    : 'Correct the address, or give the file the right extension.'
  return { severity: 'error', kind: 'wrong type', path, what, remedy }
}

function withoutBase(path: string, base: string): UrlResult {
  const remedy = `In a template, write urls.href('${path}'). Elsewhere, begin it with ${base}.`
  const what = `leaves the blog, which is under ${base}`
  return { severity: 'error', kind: 'dead link', path, what, remedy }
}

function sameDomainLink(path: string): UrlResult {
  return { severity: 'warning', path, ...SAME_DOMAIN_LINK }
}
