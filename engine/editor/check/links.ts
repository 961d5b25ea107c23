// The link checks of `npm run check`, for one post. The repository tells which posts and files
// exist. Only the live site can tell the rest: the theme's pages, feeds and redirects.
import {
  findBrokenUrls,
  findDeadLinks,
  isBroken,
  referencesInHtml,
  SAME_DOMAIN_LINK,
} from '../../checks/index.ts'
import { dueTime } from '../../markdown/source/index.ts'
import { isError, type Problem } from '../../problems/index.ts'
import type { Page, Route } from '../../site/index.ts'
import { outputFile } from '../../urls/index.ts'
import { type Checkout, heldAt, tagPagesOf } from './checkout.ts'
import type { FetchLive } from './live-site.ts'

/** What would stop a deploy on the day that `post` is published. */
export async function linkProblems(
  post: Page,
  checkout: Checkout,
  fetchLive: FetchLive,
): Promise<Problem[]> {
  const { blog } = checkout
  const { urls } = blog
  const { routes, unpublished } = await findTargets(post, checkout, fetchLive)

  const exists = (path: string): boolean => routes.has(outputFile(path))
  const targets = { routes: [...routes.values()], exists, unpublished: () => unpublished }
  const ofLinks = findDeadLinks({ all: [post], editions: [], urls }, targets, blog.placeOf)
    // A build cannot know what else is on the blog's domain. Here, it has answered "not found".
    .filter((problem) => isBroken(problem) || problem.kind === SAME_DOMAIN_LINK.kind)

  // This finds the addresses in raw HTML that are not among `post.links`, and files of a wrong type.
  const linked = new Set(post.links.map(({ href }) => urls.pathOf(href, post.path)))
  const dist = {
    files: [outputFile(post.path)],
    read: () => post.html,
    fileAt: (path: string) => [path, `${path}/`].map(outputFile).find((file) => routes.has(file)),
    serves: () => false,
  }
  const ofHtml = findBrokenUrls({ blog, site: { feeds: [] }, dist })
    .filter(({ kind, path }) => kind === 'wrong type' || !linked.has(path))
    .map(({ severity, kind, path, what, remedy }): Problem => {
      return { severity, kind, file: post.file, message: `"${path}" ${what}.`, remedy }
    })
  return [...ofLinks, ...ofHtml.filter(isError)]
}

/** What the post could link to on that day. `routes` are by their file in dist/. */
async function findTargets(
  post: Page,
  { blog: { urls }, entries, publicPaths, render }: Checkout,
  fetchLive: FetchLive,
): Promise<{ routes: Map<string, Route>; unpublished: Pick<Page, 'path' | 'file' | 'held'>[] }> {
  const time = Math.max(Date.now(), dueTime(post))
  const pages = [...entries.values()]
    .filter(({ kind }) => kind !== 'intro')
    .map((entry) => ({ entry, path: entry.path, file: entry.file, held: heldAt(time, entry) }))
  const published = pages.filter(({ held }) => !held)
  // Where a draft has the address of a published page, that page wins.
  const pageAt = new Map([...pages, ...published].map((page) => [outputFile(page.path), page]))

  const routes = new Map<string, Route>()
  const add = (path: string, html = '', page?: Page): void =>
    void routes.set(outputFile(path), { path, page, render: () => html })
  for (const { path } of tagPagesOf(post)) add(path)
  for (const { entry } of published) for (const path of [entry.path, ...entry.aliases]) add(path)
  for (const path of [...publicPaths, ...post.media.map((media) => media.path)]) add(path)

  const hrefs = [...post.links, ...referencesInHtml(post.html).references].map(({ href }) => href)
  for (const href of new Set(hrefs)) {
    const written = urls.pathOf(href, post.path)
    if (!written) continue
    for (const path of written.endsWith('/') ? [written] : [written, `${written}/`]) {
      const page = pageAt.get(outputFile(path))
      // Only a #fragment needs the ids of a page that is known to exist.
      if (page?.held || (routes.has(outputFile(path)) && !href.includes('#'))) break
      // The live copy of this very post may have headings that it is about to lose.
      const html = page?.file === post.file ? undefined : await fetchLive(path)
      if (page || html !== undefined) add(path, html, page && (await render(page.entry)).post)
      if (routes.has(outputFile(path))) break
    }
  }
  return { routes, unpublished: pages.filter(({ held }) => held) }
}
