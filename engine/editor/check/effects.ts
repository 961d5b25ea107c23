// What a save does to the rest of the blog: to links in other posts, the settings, and tags' feeds.
import { loosePath } from '../../checks/index.ts'
import { caseFold } from '../../markdown/index.ts'
import { parseFileName } from '../../markdown/source/index.ts'
import type { Problem } from '../../problems/index.ts'
import { decodeIfEncoded } from '../../urls/index.ts'
import type { CheckSettings } from '../config.ts'
import { type Checkout, type Entry, heldAt, tagPagesOf } from './checkout.ts'
import type { FetchLive } from './live-site.ts'

/** The other files that may link to a post. A phone would take too long to render them all. */
export function entriesThatMention(versions: Entry[], { entries }: Checkout): Entry[] {
  const names = versions
    .flatMap(({ file, path, aliases, names }) => [
      // Without a language suffix, since a link to the original may lead to its translation.
      parseFileName(file).stem.split('.')[0]!,
      ...[path, ...aliases].map((each) => loosePath(each).split('/').at(-1)!),
      ...names,
    ])
    .map((name) => simplify(name).replace(/[$()*+./?[\]^{|}]/g, '\\$&'))
  const mention = new RegExp(`(?<!\\p{L})(${names.join('|')})(?!\\p{L})`, 'u')
  return [...entries.values()].filter(
    ({ file, body, redirectTo = '' }) =>
      file !== versions[0]!.file && mention.test(simplify(`${body}\n${redirectTo}`)),
  )
}

/** A link may spell a name in another case, with dashes for spaces, or percent-encoded. */
function simplify(text: string): string {
  const decoded = text.replace(/(%[\da-f]{2})+/gi, decodeIfEncoded)
  return caseFold(decoded).replace(/[ -]/g, '').replaceAll('\\', '/')
}

export function lostSettingLinks(
  old: Entry,
  after: Checkout,
  { headerLinks, redirects }: CheckSettings,
): Problem[] {
  const { urls } = after.blog
  if (!isPublished(old) || isPublished(after.entries.get(old.file))) return []
  const paths = new Set([old.path, ...old.aliases].map(loosePath))
  const leadsHere = (link: string): boolean => {
    const path = link.startsWith('/') && urls.pathOf(urls.underBase(link))
    return !!path && paths.has(loosePath(path))
  }
  if (![...headerLinks, ...Object.values(redirects)].some(leadsHere)) return []
  const message = 'The menu or a redirect leads to this page.'
  const remedy = 'First remove that from blog.config.ts, on a computer.'
  return [{ severity: 'error', kind: 'dead link', file: old.file, message, remedy }]
}

/** A deploy stops if a tag's last post gets another tag instead, since that would end a feed. */
export async function renamedTags(
  old: Entry,
  { entries }: Checkout,
  fetchLive: FetchLive,
): Promise<Problem[]> {
  const pathsOf = (entry?: Entry): string[] =>
    isPublished(entry) ? tagPagesOf(entry).map(({ path }) => path) : []
  const oldPaths = pathsOf(old)
  const hasNewTag = pathsOf(entries.get(old.file)).some((path) => !oldPaths.includes(path))
  if (!oldPaths.length || !hasNewTag) return []

  const inUse = new Set([...entries.values()].flatMap(pathsOf))
  const problems: Problem[] = []
  for (const { name, path } of tagPagesOf(old)) {
    if (inUse.has(path) || (await fetchLive(`${path}feed.xml`)) === undefined) continue
    problems.push({
      severity: 'error',
      kind: 'tag feed',
      file: old.file,
      message: `No other post has the tag "${name}", so its subscribers would lose their feed.`,
      remedy: 'Keep it beside the new tag, or set renamedTags in blog.config.ts, on a computer.',
    })
  }
  return problems
}

function isPublished(entry: Entry | undefined): entry is Entry {
  return !!entry && !heldAt(Date.now(), entry)
}
