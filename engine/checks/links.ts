// Finds dead links, dead #fragments and missing images in Markdown files and the menu.
import { DomUtils, parseDocument } from 'htmlparser2'
import type { Blog, Settings } from '../config/index.ts'
import { closestWord, type Problem } from '../problems/index.ts'
import type { Page, Route, Site } from '../site/index.ts'
import { decodeIfEncoded, outputFile } from '../urls/index.ts'

type Link = Page['links'][number]
type LinkSource = Pick<Page, 'path' | 'held' | 'file' | 'links'>
type LinkProblem = Pick<Problem, 'kind' | 'message' | 'remedy'>

/** What a link can lead to. */
export interface LinkTargets {
  routes: Route[]
  exists(path: string): boolean
  /** The drafts and scheduled posts that are not among the routes. */
  unpublished(): Pick<Page, 'path' | 'file' | 'held'>[]
}

const BROKEN_KINDS = new Set(['dead link', 'dead fragment', 'missing image', 'mdx code'])

/** Only a warning, because one domain can hold several sites, as name.github.io does. */
export const SAME_DOMAIN_LINK = {
  kind: 'link beside the blog',
  what: "is on the blog's domain, but is not part of the blog",
  remedy: 'Correct it, unless something else is published there.',
}

/** Matches a link to another site that lacks its "https://". */
const BARE_DOMAIN = /^(www\.|[a-z][\w.-]*\.((com|org|net|io)$|[a-z]{2,}\/))/i

const BARE_EMAIL = /^[\w.+-]+@([a-z][\w-]*\.)+[a-z]{2,}$/i

/** Whether it is of a kind that is a warning in a build, and an error in `npm run check`. */
export function isBroken({ kind }: Problem): boolean {
  return BROKEN_KINDS.has(kind)
}

/** Follows every link and image that stays within the site. `placeOf` finds a setting's line. */
export function findDeadLinks(
  { all, editions, urls }: Pick<Site, 'all' | 'editions' | 'urls'>,
  targets: LinkTargets,
  placeOf: Blog['placeOf'],
): Problem[] {
  const { routes, exists } = targets
  // These indexes are built on first use. Most are needed only to explain a dead link.
  const byFile = lazy(() => new Map(routes.map((route) => [outputFile(route.path), route])))
  const byLoosePath = lazy(() => new Map(routes.map(({ path }) => [loosePath(path), path])))
  const byName = lazy(() => new Map(routes.map(({ path }) => [lastName(path), path])))
  const folders = lazy(() => new Set(routes.map(({ path }) => topFolder(path))))
  const held = lazy(
    () => new Map(targets.unpublished().map((page) => [loosePath(page.path), page])),
  )
  const idsByRoute = new Map<Route, string[]>()

  function follow(link: Link, from: LinkSource): LinkProblem | undefined {
    const path = urls.pathOf(link.href, from.path)
    if (link.kind === 'image') {
      return path && path !== from.path && exists(path) ? undefined : missingImage(link)
    }
    // The link leaves the blog's base path, so it cannot be checked.
    if (!path) return undefined
    const found = [path, `${path}/`].find(exists)
    if (!found) return explainDeadLink(link, path)

    const route = byFile().get(outputFile(found))
    if (route?.page?.held && !from.held) return linkToUnpublished(link, route.page)
    return (route && checkFragment(link, route)) ?? (found === path ? undefined : noSlash(link))
  }

  function explainDeadLink(link: Link, path: string): LinkProblem {
    const unpublished = held().get(loosePath(path))
    if (unpublished) return linkToUnpublished(link, unpublished)
    const meant = byLoosePath().get(loosePath(path)) ?? [loosePath(path)].find(exists)
    if (meant)
      return deadLink(link, `Did you mean ${meant}? Case, slashes and file extensions must match.`)
    if (BARE_EMAIL.test(link.written))
      return deadLink(link, 'If it is an e-mail address, begin it with "mailto:".')
    if (BARE_DOMAIN.test(link.written))
      return deadLink(link, 'If it is on another site, begin it with https://.')
    if (URL.canParse(link.written) && !folders().has(topFolder(path))) return sameDomainLink(link)
    if (/\.(?!html?$|md$|markdown$)[a-z]\w*$/i.test(path)) return deadLink(link, whereToPut(link))
    const sameName = byName().get(lastName(path))
    if (sameName) return deadLink(link, `Did you mean ${sameName}?`)
    return deadLink(
      link,
      'Correct the link, or create that page. If the page has moved, add this address to its aliases.',
    )
  }

  function checkFragment(link: Link, route: Route): LinkProblem | undefined {
    const fragment = /#(.*?)(?::~:|$)/s.exec(link.href)?.[1]
    if (!fragment || fragment.toLowerCase() === 'top') return undefined
    const name = decodeIfEncoded(fragment)
    const isIn = (ids: string[]): boolean => ids.includes(name) || ids.includes(fragment)
    if (isIn(route.page?.anchors ?? [])) return undefined

    // The id may come from the theme, so render the page to find it.
    const ids = idsByRoute.get(route) ?? idsOn(route)
    idsByRoute.set(route, ids)
    if (isIn(ids)) return undefined
    const meant = ids.length ? closestWord(name, ids) : undefined
    return {
      kind: 'dead fragment',
      message: `${quote(link.written)} points to a section that ${route.page?.file ?? route.path} does not have.`,
      remedy: meant ? `Did you mean #${meant}?` : 'Use the id of one of its headings.',
    }
  }

  const linksTo = (written: string, line: number): Link[] =>
    /^\/(?!\/)/.test(written)
      ? [{ kind: 'link', written, href: urls.underBase(written), line }]
      : []
  const menus = editions.map(({ edition, settings }): LinkSource => {
    const key = settings.nav ? 'nav' : 'menu'
    const { file, line } = placeOf(
      edition && settings.languages[edition]?.[key] ? `languages.${edition}.${key}` : key,
    )
    return { path: '/', file, links: headerLinks(settings).flatMap((link) => linksTo(link, line)) }
  })
  // A redirecting page's text is never shown, so check only its target.
  const pages = all.map((page): LinkSource =>
    page.redirectTo
      ? { ...page, links: linksTo(page.redirectTo, page.lines.redirect_to ?? 1) }
      : page,
  )
  const sources = [...pages, ...menus]
  return sources.flatMap((page) =>
    page.links.flatMap((link): Problem[] => {
      const problem = follow(link, page)
      return problem
        ? [
            {
              severity: 'warning',
              file: page.file,
              line: link.line,
              target: link.written,
              ...problem,
            },
          ]
        : []
    }),
  )
}

/** The links that the owner has put in the header. `nav` replaces `menu`. */
export function headerLinks({ nav, menu }: Settings): string[] {
  return (nav ?? menu).flatMap((item) => (typeof item === 'string' ? [] : item.link))
}

function missingImage(link: Link): LinkProblem {
  return {
    kind: 'missing image',
    message: `The image ${quote(link.written)} does not exist.`,
    remedy: whereToPut(link),
  }
}

function whereToPut({ written }: Link): string {
  const isRelative = !written.startsWith('/') && !URL.canParse(written)
  return `Put the file ${isRelative ? 'beside the post' : 'in public/'}, or correct its name.`
}

function deadLink(link: Link, remedy: string): LinkProblem {
  return { kind: 'dead link', message: `${quote(link.written)} leads nowhere.`, remedy }
}

function linkToUnpublished(link: Link, { file, held }: Pick<Page, 'file' | 'held'>): LinkProblem {
  return {
    kind: 'dead link',
    message: `${quote(link.written)} leads to ${file}, which is ${held === 'draft' ? 'a draft' : 'scheduled for later'}.`,
    remedy: 'Remove the link until that is published.',
  }
}

function noSlash(link: Link): LinkProblem {
  return {
    kind: 'link without its slash',
    message: `${quote(link.written)} works only where the host redirects it.`,
    remedy: 'End its path with a slash.',
  }
}

function sameDomainLink(link: Link): LinkProblem {
  const { what, ...rest } = SAME_DOMAIN_LINK
  return { message: `${quote(link.written)} ${what}.`, ...rest }
}

function idsOn(route: Route): string[] {
  const { anchors = [], html = '' } = route.page ?? {}
  try {
    // The ids of the text are known, so only what the theme puts around it is parsed.
    const around = DomUtils.findAll(
      () => true,
      parseDocument(route.render().replace(html, '')).children,
    )
    return anchors.concat(
      around.flatMap(
        ({ name, attribs }) => attribs.id ?? (name === 'a' ? (attribs.name ?? []) : []),
      ),
    )
  } catch {
    // A broken template is reported where the page is asked for.
    return anchors
  }
}

/** Normalises a path for loose matching: drops case, a final slash and ".html". */
export function loosePath(path: string): string {
  return path.toLowerCase().replace(/(\/index)?(\.html?)?\/?$/, '')
}

function lastName(path: string): string | undefined {
  return loosePath(path).split('/').at(-1)
}

function topFolder(path: string): string | undefined {
  return path.split('/')[1]
}

export function quote(written: string): string {
  return `"${decodeIfEncoded(written).replace(/^(.{120}).+/su, '$1…')}"`
}

/** Calls `make` on first use, and remembers the result. */
export function lazy<T>(make: () => T): () => T {
  let value: T | undefined
  return () => (value ??= make())
}
