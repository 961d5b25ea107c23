// What a post can link to. The repository tells which posts, tags and files there will be. Only the
// live site can tell the rest: the theme's other pages, feeds and redirects.
import { type LinkTargets, referencesInHtml } from '../../checks/for-editor.ts'
import { dueTime } from '../../markdown/source/index.ts'
import type { Page, Route } from '../../site/index.ts'
import { outputFile, tagPageOf } from '../../urls/index.ts'
import { type Checkout, type Entry, heldAt, tagPagesOf } from './checkout.ts'
import type { FetchLive } from './live-site.ts'

/** As they will be on the day that `post` is published. */
export async function findTargets(
  post: Page,
  { blog: { urls }, entries, publicPaths, render }: Checkout,
  fetchLive: FetchLive,
): Promise<LinkTargets> {
  const time = Math.max(Date.now(), dueTime(post))
  const all = [...entries.values()].filter(({ kind }) => kind !== 'intro')
  const published = all.filter((entry) => !heldAt(time, entry))
  const unpublished = all.flatMap((entry) => {
    const held = heldAt(time, entry)
    return held ? { path: entry.path, file: entry.file, held } : []
  })
  const tagPages = new Set(published.flatMap(tagPagesOf).map(({ path }) => path))

  // These are by their file in dist/. Only pages are routes: a build checks no #fragment of a
  // redirect or a file.
  const routes = new Map<string, Route & { entry?: Entry }>()
  const addPage = (path: string, entry?: Entry): unknown =>
    routes.set(outputFile(path), { path, entry, render: () => '' })
  for (const path of tagPages) addPage(path)
  for (const entry of published) if (!entry.redirectTo) addPage(entry.path, entry)
  const paths = [
    ...publicPaths,
    ...post.media.map(({ path }) => path),
    ...published.flatMap(({ path, aliases }) => [path, ...aliases]),
    ...[...tagPages].flatMap((path) => [path, `${path}feed.xml`]),
  ]
  const files = new Set(paths.map(outputFile))
  const heldFiles = new Set(unpublished.map(({ path }) => outputFile(path)))

  /** Whether the live site has it only until the next deploy. */
  async function isLeaving(path: string): Promise<boolean> {
    if (heldFiles.has(outputFile(path))) return true
    const tagPage = tagPageOf(path)
    if (!tagPage || tagPages.has(tagPage)) return false
    // A tag has a page and a feed. A renamed one has a redirect for a page, and stays.
    return !!(await fetchLive(tagPage)) && (await fetchLive(`${tagPage}feed.xml`)) !== undefined
  }

  /** Whether anything is at the path. A #fragment needs the ids of its text and of its theme. */
  async function lookUp(path: string, needsIds: boolean): Promise<boolean> {
    const file = outputFile(path)
    const route = routes.get(file)
    if (route && needsIds) {
      const page = route.entry && (await render(route.entry)).post
      // The live copy of this very post may have headings that it is about to lose.
      const html = page?.file === post.file ? '' : ((await fetchLive(path)) ?? '')
      routes.set(file, { ...route, page, render: () => html })
    }
    if (files.has(file)) return true
    const html = (await isLeaving(path)) ? undefined : await fetchLive(path)
    if (html !== undefined) files.add(file)
    if (html) routes.set(file, { path, render: () => html })
    return html !== undefined
  }

  for (const { href } of [...post.links, ...referencesInHtml(post.html).references]) {
    const path = urls.pathOf(href, post.path)
    if (!path || (await lookUp(path, href.includes('#'))) || path.endsWith('/')) continue
    await lookUp(`${path}/`, href.includes('#'))
  }
  return {
    routes: [...routes.values()],
    exists: (path) => files.has(outputFile(path)),
    unpublished: () => unpublished,
  }
}
