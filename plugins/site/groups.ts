// Posts that belong together. Every list of posts here is newest first, unless it says otherwise.
import type { Author } from '../config/index.ts'
import { tagPath, tagSlug } from '../urls/index.ts'
import type { Page, Post } from './page.ts'
import type { Site, Tag } from './site.ts'

interface Groups {
  /** In the order of their paths. */
  list: Tag[]
  find(name: string): Tag | undefined
}

export function gatherTags(posts: Post[], home: string): Pick<Site, 'tags' | 'tagsOf'> {
  const { list, find } = gather(
    posts,
    (post) => post.tags,
    (name) => tagPath(name, home),
  )
  const lookUp = (page: Page): Tag[] =>
    [...new Set(page.tags.map(find))].filter((tag) => tag !== undefined)
  const known = new Map<Page, Tag[]>()
  return {
    tags: list,
    tagsOf: (page) => known.get(page) ?? known.set(page, lookUp(page)).get(page)!,
  }
}

/** A post that names no author is the owner's. */
export function gatherAuthors(
  posts: Post[],
  home: string,
  owner: Author,
): Pick<Site, 'authors' | 'authorsOf'> {
  const namesOf = (page?: Page): string[] =>
    page?.authors.length ? page.authors : [owner.name].filter(Boolean)
  const person = (name: string): Author => (name === owner.name ? owner : { name })
  const { list, find } = gather(posts, namesOf, (name) => `${home}authors/${tagSlug(name)}/`)
  // One author's page would be the archive over again.
  const areSeveral = list.length > 1
  return {
    authors: areSeveral ? list.map((group) => ({ ...person(group.name), ...group })) : [],
    authorsOf: (page) =>
      namesOf(page).map((name) => ({
        ...person(name),
        path: areSeveral ? find(name)?.path : undefined,
      })),
  }
}

export function gatherSeries(posts: Post[]): Site['seriesOf'] {
  const { list, find } = gather(posts, ({ series }) => (series ? [series] : []), tagSlug)
  // Parts of one day stay in the order of their paths: part-1, part-2, part-10.
  const names = list.length ? new Intl.Collator('en', { numeric: true }) : undefined
  for (const series of list) {
    series.posts.sort((a, b) => +a.date - +b.date || (names?.compare(a.path, b.path) ?? 0))
  }
  return ({ series, hidden }) => (series && !hidden ? find(series) : undefined)
}

/** Names that lead to one path are one group, which is spelt as its oldest post spells it. */
function gather(
  posts: Post[],
  namesOf: (post: Post) => string[],
  pathOf: (name: string) => string,
): Groups {
  const byName = new Map<string, Tag>()
  const byItsPath = new Map<string, Tag>()
  for (const post of posts) {
    for (const name of namesOf(post)) {
      const path = byName.get(name)?.path ?? pathOf(name)
      const group = byItsPath.get(path) ?? { name, path, posts: [] }
      byName.set(name, group)
      byItsPath.set(path, group)
      if (group.posts.at(-1) === post) continue
      group.posts.push(post)
      group.name = name
    }
  }
  return {
    list: [...byItsPath.values()].sort(byPath),
    find: (name) => byName.get(name) ?? byItsPath.get(pathOf(name)),
  }
}

/** By code unit, so that the order is the same in every locale. */
export function byPath(a: { path: string }, b: { path: string }): number {
  return a.path < b.path ? -1 : a.path > b.path ? 1 : 0
}
