// A large index is made in parts, so that an edit has only one of them made again. Pagefind keeps
// languages apart and client.js opens them all, so each part passes for a dialect.
import { crc32 } from 'node:zlib'
import type { Entry } from './entries.ts'

/** Less HTML than this is indexed in a moment, and more than that takes too much memory at once. */
const WORTH_PARTING = 1_000_000
const LARGEST_PART = 4_000_000
/** For the older posts. Each part costs a search a few more requests. */
const FEWEST_PARTS = 3
/** The newest posts are a part of their own. It grows to twice this many, then hands half on. */
const FEWEST_RECENT = 25
const CONTENTS = 'pagefind-entry.json'

export type Files = Map<string, Uint8Array>

export interface Part {
  /** Added to the language of each entry. */
  dialect: string
  entries: Entry[]
}

/** Most edits are to recent posts. The rest are parted by chance, which keeps each where it is. */
export function toParts(entries: Entry[]): Part[] {
  const numbers = new Map<Entry, number>()
  for (const language of new Set(entries.map(({ lang }) => lang))) {
    const own = entries.filter(({ lang }) => lang === language)
    const size = own.reduce((sum, { html }) => sum + html.length, 0)
    if (size <= WORTH_PARTING) continue
    const count = Math.max(FEWEST_PARTS, Math.ceil(size / LARGEST_PART))
    for (const entry of own) numbers.set(entry, 1 + (crc32(entry.path) % count))
    const dated = own.filter(({ date }) => date).sort((a, b) => Number(b.date) - Number(a.date))
    const recent = dated.slice(0, FEWEST_RECENT + (dated.length % FEWEST_RECENT))
    // A few long posts would make that part the whole.
    if (dated.length >= count * FEWEST_RECENT) for (const entry of recent) numbers.set(entry, 0)
  }

  const parts: Part[] = []
  for (const entry of entries) {
    const number = numbers.get(entry) ?? 0
    ;(parts[number] ??= { dialect: number ? `-x-${number}` : '', entries: [] }).entries.push(entry)
  }
  return parts.filter(Boolean)
}

/** The files of a part are named after its dialect, but for the contents and those that all share. */
export function merge(parts: Files[]): Files {
  const lists = parts.map((files) => JSON.parse(new TextDecoder().decode(files.get(CONTENTS))))
  const languages: Record<string, { wasm: string | null }> = Object.assign(
    {},
    ...lists.map((list) => list.languages),
  )
  const sorted = Object.entries(languages).sort(([a], [b]) => (a < b ? -1 : 1))

  // Dialects have the same program, which a browser need fetch only once.
  const shared = (name: string): string => name.replace(/-x-\d+(?=(\.pagefind)?$)/, '')
  for (const [, language] of sorted) language.wasm &&= shared(language.wasm)
  const files: Files = new Map(
    parts.flatMap((part) => [...part].map(([name, data]) => [shared(name), data])),
  )
  return files.set(
    CONTENTS,
    Buffer.from(JSON.stringify({ ...lists[0], languages: Object.fromEntries(sorted) })),
  )
}
