// The link checks of `npm run check`, for one post.
import {
  findBrokenUrls,
  findDeadLinks,
  isBroken,
  SAME_DOMAIN_LINK,
} from '../../checks/for-editor.ts'
import { isError, type Problem } from '../../problems/index.ts'
import type { Page } from '../../site/index.ts'
import { outputFile } from '../../urls/index.ts'
import type { Checkout } from './checkout.ts'
import { findTargets } from './link-targets.ts'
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
