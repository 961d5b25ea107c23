// The links to a post from other posts and from the settings, which a save may break.
import { loosePath } from '../../checks/for-editor.ts'
import { caseFold } from '../../markdown/index.ts'
import { parseFileName } from '../../markdown/source/index.ts'
import type { Problem } from '../../problems/index.ts'
import { escapeRegExp } from '../../regexp/index.ts'
import { decodeIfEncoded } from '../../urls/index.ts'
import type { CheckSettings } from '../config.ts'
import { type Checkout, type Entry, isPublished, tagPagesOf } from './checkout.ts'

/** The other files that may link to a post or its tags. A phone would take too long to render them all. */
export function entriesThatMention(versions: Entry[], { entries }: Checkout): Entry[] {
  const names = versions
    .flatMap(({ file, path, aliases, names }) => [
      // Without a language suffix, since a link to the original may lead to its translation.
      parseFileName(file).stem.split('.')[0]!,
      ...[path, ...aliases].map((each) => loosePath(each).split('/').at(-1)!),
      ...names,
    ])
    .concat(lostTagPages(versions))
    .map((name) => escapeRegExp(simplify(name)))
  const mention = new RegExp(`(?<!\\p{L})(${names.join('|')})(?!\\p{L})`, 'u')
  return [...entries.values()].filter(
    ({ file, body, redirectTo = '' }) =>
      file !== versions[0]!.file && mention.test(simplify(`${body}\n${redirectTo}`)),
  )
}

/** As "tags/tea", for each tag page that lists the first version and not the last. */
function lostTagPages(versions: Entry[]): string[] {
  const last = versions.at(-1)
  const kept = new Set(isPublished(last) ? tagPagesOf(last).map(({ path }) => path) : [])
  return tagPagesOf(versions[0]!)
    .filter(({ path }) => !kept.has(path))
    .map(({ path }) => path.split('/').slice(-3, -1).join('/'))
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
  return [{ severity: 'error', kind: 'setting', file: old.file, message, remedy }]
}
