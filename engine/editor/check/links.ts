// The link checks of `npm run check`, for one post. The repository tells which posts and files
// exist. Only the live site can tell the rest: the theme's pages, feeds and redirects.
import {
  findBrokenUrls,
  findDeadLinks,
  isBroken,
  type LinkTargets,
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
  const targets = await findTargets(post, checkout, fetchLive)
  const ofLinks = findDeadLinks({ all: [post], editions: [], urls }, targets, blog.placeOf)
    // A build cannot know what else is on the blog's domain. Here, it has answered "not found".
    .filter((problem) => isBroken(problem) || problem.kind === SAME_DOMAIN_LINK.kind)

  // This finds the addresses in raw HTML that are not among `post.links`, and files of a wrong type.
  const linked = new Set(post.links.map(({ href }) => urls.pathOf(href, post.path)))
  const dist = {
    files: [outputFile(post.path)],
    read: () => post.html,
    fileAt: (path: string) => [path, `${path}/`].filter(targets.exists).map(outputFile)[0],
    serves: () => false,
  }
  const ofHtml = findBrokenUrls({ blog, site: { feeds: [] }, dist })
    .filter(({ kind, path }) => kind === 'wrong type' || !linked.has(path))
    .map(({ severity, kind, path, what, remedy }): Problem => {
      return { severity, kind, file: post.file, message: `"${path}" ${what}.`, remedy }
    })
  return [...ofLinks, ...ofHtml.filter(isError)]
}

/** What the post could link to on that day. */
async function findTargets(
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

  // All these are by their file in dist/. Only pages are routes, as in a build, which checks no
  // #fragment of a redirect or a file.
  const files = new Set(
    [...publicPaths, ...published.flatMap(({ path, aliases }) => [path, ...aliases])].map(
      outputFile,
    ),
  )
  for (const { path } of [...post.media, ...tagPagesOf(post)]) files.add(outputFile(path))
  const pages = new Map(
    published.filter((each) => !each.redirectTo).map((each) => [outputFile(each.path), each]),
  )
  const heldFiles = new Set(unpublished.map(({ path }) => outputFile(path)))
  const routes = new Map<string, Route>(
    [...pages].map(([file, { path }]) => [file, { path, render: () => '' }]),
  )

  /** Whether anything is at the path. A #fragment needs the ids of its text and of its theme. */
  async function lookUp(path: string, needsIds: boolean): Promise<boolean> {
    const file = outputFile(path)
    const entry = pages.get(file)
    if (entry && needsIds) {
      // The live copy of this very post may have headings that it is about to lose.
      const html = entry.file === post.file ? '' : ((await fetchLive(path)) ?? '')
      routes.set(file, { path, page: (await render(entry)).post, render: () => html })
    }
    if (files.has(file)) return true
    const html = heldFiles.has(file) ? undefined : await fetchLive(path)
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
