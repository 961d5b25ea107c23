import path from 'node:path'
import { decoded } from './addresses.ts'
import type { ModuleWithMeta, RssItem } from './options.ts'

/** Copies that name their module's file, kept so that an unchanged item stays the same object. */
const named = new WeakMap<RssItem, RssItem>()

/** The items of these modules, newest first and then by link: a graph has no order of its own. */
export function itemsOfModules(modules: Iterable<ModuleWithMeta>, root: string): RssItem[] {
  const items: RssItem[] = []
  for (const { id, meta } of modules) {
    const item = meta.rssItem as RssItem | undefined
    // These are the parts of a Vue file, which a transform may take for the file itself.
    if (!item || id.includes('?vue&')) continue
    if (!item.file && path.isAbsolute(id) && !named.has(item)) {
      named.set(item, { ...item, file: path.relative(root, id).replaceAll(path.sep, '/') })
    }
    items.push(item.file ? item : (named.get(item) ?? item))
  }
  return newestFirst(items, (a, b) => (decoded(a.link) < decoded(b.link) ? -1 : 1))
}

/** Items with no date come last. Without `breakTie`, those of one date keep their order. */
export function newestFirst(
  items: RssItem[],
  breakTie: (a: RssItem, b: RssItem) => number = () => 0,
): RssItem[] {
  return items
    .map((item) => ({ item, time: timeOf(item.pubDate) }))
    .sort((a, b) => b.time - a.time || breakTie(a.item, b.item))
    .map(({ item }) => item)
}

function timeOf(date: Date | undefined): number {
  const time = date instanceof Date ? date.getTime() : new Date(date ?? NaN).getTime()
  return Number.isNaN(time) ? -Infinity : time
}
