// Checks the URLs in the built pages, stylesheets, feeds and sitemap, and traces each broken one to its source.
import { existsSync } from 'node:fs'
import { posix } from 'node:path'
import { plural, type Problem } from '../../problems/index.ts'
import type { Page } from '../../site/index.ts'
import { decodeIfEncoded, outputFile } from '../../urls/index.ts'
import { SAME_DOMAIN_LINK, headerLinks, isBroken, quote } from '../links.ts'
import type { BuiltSite } from '../trial.ts'
import { type BrokenUrl, findBrokenUrls } from './broken-urls.ts'
import { openSources, type Place } from './sources.ts'

/** A broken URL that is already among `buildProblems` is not reported again. */
export function checkOutput(built: BuiltSite, buildProblems: Problem[]): Problem[] {
  const { root, urls } = built.blog
  const sources = openSources(root)
  const pageIn = new Map(built.routes.map(({ path, page }) => [outputFile(path), page]))
  for (const page of built.site.all) {
    // Intros and redirects are not the `page` of any route, so add them here.
    if (page.kind === 'intro' || page.redirectTo) pageIn.set(outputFile(page.path), page)
  }
  const menu = built.site.editions.flatMap(({ settings }) => headerLinks(settings))
  const reportedLines = new Set(
    buildProblems
      .filter((problem) => isBroken(problem) || problem.kind === SAME_DOMAIN_LINK.kind)
      .map(({ file, line }) => `${file}:${line}`),
  )

  /** Where the page's Markdown has the URL. Undefined if it does not, and empty if the build reported it. */
  function placesIn(page: Page, href: string, { path, kind }: BrokenUrl): Place[] | undefined {
    const { file, html } = page
    // A redirect page holds only its target, which the build has checked.
    if (page.redirectTo?.startsWith('/')) return []
    const links = page.links.filter((link) => urls.pathOf(link.href, page.path) === path)
    if (!links.length && !html.includes(href.replace(/&.*/s, ''))) return undefined
    const lines = links.length
      ? links.map(({ line }) => line)
      : sources.linesIn(file, [...spellingsOf(href, path), posix.basename(path)])
    const isReported =
      kind !== 'wrong type' && lines.some((line) => reportedLines.has(`${file}:${line}`))
    return isReported ? [] : [{ file, line: lines[0] }]
  }

  function toProblems(broken: BrokenUrl): Problem[] {
    const { severity, kind, path, what, remedy, foundIn } = broken
    const problem = (place: Place, href: string, more = ''): Problem => {
      return {
        severity,
        kind,
        ...place,
        target: path,
        message: `${quote(href)} ${what}.${more}`,
        remedy,
      }
    }
    const problems: Problem[] = []
    const untraced: [file: string, href: string][] = []
    for (const [file, href] of foundIn) {
      const [page, copied] = [pageIn.get(file), `public/${file}`]
      const places = existsSync(`${root}/${copied}`)
        ? [{ file: copied, line: sources.linesIn(copied, [href])[0] }]
        : page && placesIn(page, href, broken)
      if (places) problems.push(...places.map((place) => problem(place, href)))
      else untraced.push([file, href])
    }

    const [[file, href] = []] = untraced
    const isInMenu = menu.some((link) => urls.pathOf(urls.underBase(link)) === path)
    if (!file || !href || (isInMenu && severity === 'error')) return problems
    // Feeds turn an image address such as "#" into that of its post. The build has reported it.
    const { links = [] } = pageIn.get(outputFile(path)) ?? {}
    if (links.some((link) => link.kind === 'image' && urls.pathOf(link.href, path) === path))
      return problems
    const place = sources.find(spellingsOf(href, path))
    if (place) return [...problems, problem(place, href)]
    // It was traced to a post, and the other files are lists and feeds that repeat that post.
    if (untraced.length < foundIn.size) return problems
    const others = foundIn.size > 1 ? ` It is in ${plural(foundIn.size - 1, 'more file')}.` : ''
    return [problem({ file: `dist/${file}` }, href, `${others} A template or a plugin wrote it.`)]
  }

  return findBrokenUrls(built).flatMap(toProblems)
}

/** A template may have passed the path through `urls`, and Vite may have encoded it. */
function spellingsOf(href: string, path: string): string[] {
  return [href, decodeIfEncoded(href), path]
}
