import { listFeeds } from '../feeds/index.ts'
import type { Site } from '../pages/index.ts'
import { createUrls } from '../urls/index.ts'

export interface HeaderRule {
  /** As the host sees a request. "*" stands for anything, and ":tag" for one folder's name. */
  pattern: string
  headers: Record<string, string>
}

/** The names of the files in these folders change with their contents. */
const HASHED_FOLDERS = ['assets', 'media']

/** `isInPublic` tells whether public/ has a folder: the owner's files there can change in place. */
export function listHeaders(site: Site, isInPublic: (name: string) => boolean): HeaderRule[] {
  const root = createUrls(site.urls.origin)
  // One rule stands for every tag's feed, since a host may allow as few as 100.
  const anyTag = { name: '', path: '/tags/:tag/', posts: [] }
  const feeds = listFeeds(site.settings, [anyTag]).map(({ path, type }) => ({
    pattern: root.href(path),
    headers: { 'Content-Type': `${type}; charset=utf-8`, 'Access-Control-Allow-Origin': '*' },
  }))
  const hashed = HASHED_FOLDERS.filter((name) => !isInPublic(name)).map((name) => ({
    pattern: `/${name}/*`,
    headers: { 'Cache-Control': 'public, max-age=31536000, immutable' },
  }))
  return [...feeds, ...hashed]
}

/** A host joins two values of one header with a comma, so ours gives way where the owner sets it. */
export function headersFile(rules: HeaderRule[], own: string): string {
  const ownRules = own.split(/^[ \t]*(?=\/)/m).map((block) => {
    const [pattern = '', ...lines] = block.split('\n').map((line) => line.trim())
    return { pattern, names: lines.map((line) => line.toLowerCase().split(/\s*:/)[0]) }
  })
  const blocks = rules.map(({ pattern, headers }) => {
    const covering = ownRules.filter((rule) => new RegExp(toRegExp(rule.pattern)).test(pattern))
    const lines = Object.entries(headers)
      .filter(([name]) => !covering.some(({ names }) => names.includes(name.toLowerCase())))
      .map(([name, value]) => `  ${name}: ${value}\n`)
    return lines.length ? `${pattern}\n${lines.join('')}` : ''
  })
  // Of two rules with one pattern Cloudflare keeps the last, and that should be the owner's.
  return blocks.join('') + own
}

/** The source of a regular expression that matches what `pattern` does. */
export function toRegExp(pattern: string): string {
  const escaped = pattern.replace(/[.+?^${}()|[\]\\]/g, '\\$&')
  return `^${escaped.replaceAll('*', '.*').replace(/:\w+/g, '[^/]+')}$`
}
