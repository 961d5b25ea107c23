// The two ways in which saves between two deploys can fail the comparison with the live site.
import { matchPosts, referencesInHtml } from '../../checks/for-editor.ts'
import type { Problem } from '../../problems/index.ts'
import { tagPageOf } from '../../urls/index.ts'
import { type Checkout, type Entry, isPublished, tagPagesOf, titleOf } from './checkout.ts'
import type { FetchLive } from './live-site.ts'

/** A tag's last post has lost that tag and gained another, so the tag's feed would end. */
export async function renamedTags(
  old: Entry,
  entry: Entry,
  { blog: { urls }, entries }: Checkout,
  fetchLive: FetchLive,
): Promise<Problem[]> {
  const pathsOf = (each: Entry): string[] => tagPagesOf(each).map(({ path }) => path)
  const paths = pathsOf(entry)
  if (!isPublished(entry) || paths.join() === pathsOf(old).join()) return []
  // An earlier save may have changed the tags too, so take them from the post's live page.
  const { references } = referencesInHtml((await fetchLive(entry.path)) ?? '')
  const livePaths = new Set(
    references.flatMap(({ href }) => tagPageOf(urls.pathOf(href) ?? '') ?? []),
  )
  if (paths.every((path) => livePaths.has(path))) return []

  const inUse = new Set([...entries.values()].filter(isPublished).flatMap(pathsOf))
  const problems: Problem[] = []
  for (const path of livePaths) {
    // The page of a tag in `renamedTags` is a redirect, and its feed goes on.
    if (inUse.has(path) || !(await fetchLive(path))) continue
    problems.push({
      severity: 'error',
      kind: 'tag feed',
      file: entry.file,
      message: `No other post has the tag "${path.split('/').at(-2)}", so its subscribers would lose their feed.`,
      remedy: 'Keep both tags for now. You can remove the old one once the blog shows the new one.',
    })
  }
  return problems
}

/** One post leaves the blog as a copy of it arrives, so subscribers would get it again. */
export async function repostedCopies(
  entry: Entry,
  { blog: { urls }, entries }: Checkout,
  fetchLive: FetchLive,
): Promise<Problem[]> {
  const posts = [...entries.values()].filter(({ kind }) => kind === 'post')
  // Only letters are compared, so Markdown serves as well as HTML.
  const toCompare = (each: Entry) => ({
    ...each,
    title: each.title ?? '',
    html: each.body,
    link: urls.href(each.path),
    published: each.date?.getTime(),
  })
  const isLive = async ({ path }: Entry): Promise<boolean> => (await fetchLive(path)) !== undefined
  const isArriving = isPublished(entry)
  const arriving = (isArriving ? [entry] : posts.filter(isPublished)).map(toCompare)

  for (const leaving of isArriving ? posts.filter((each) => !isPublished(each)) : [entry]) {
    const [copy] = matchPosts([toCompare(leaving)], arriving, urls).values()
    if (!copy || !(await isLive(leaving)) || (await isLive(copy))) continue
    const message = `"${titleOf(copy)}" looks like a copy of "${titleOf(leaving)}", which is still on the blog. Subscribers would get it again.`
    const remedy = 'Correct the first post instead. Or let the blog update, and then save this.'
    return [{ severity: 'error', kind: 'changed id', file: entry.file, message, remedy }]
  }
  return []
}
