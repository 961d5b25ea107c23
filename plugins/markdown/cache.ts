import { readFileSync } from 'node:fs'
import path from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { digest, engineKey, sealedFile, stampOf } from '../cache/index.ts'
import type { Blog } from '../config/index.ts'
import type { Problem } from '../problems/index.ts'
import type { Page } from '../site/index.ts'
import { type Answers, answersHold } from './body/index.ts'

/** The cache is several files, so that an edit rewrites only a small one. */
const SHELVES = 32
/** Some file systems keep time in steps of two seconds, and miss a second change within one. */
const CLOCK_STEP_MS = 2000
const UNSETTLED = 'unsettled'

/** The part of the work that depends on nothing but files and settings, and so can be cached. */
export interface Compiled {
  post?: Page
  problems: Problem[]
  dependencies: string[]
  answers?: Answers
  expires?: number
}

/** Compiled posts, kept between runs. */
export interface Cache {
  /** The last result for this file if nothing that it depends on has changed, else a new one. */
  remember(file: string, work: Work): Promise<Compiled>
  /** Stores the results that this run used. */
  save(): void
}

export interface Work {
  /** The file's bytes, or the reasons not to read it. */
  read(): Uint8Array | Problem[]
  render(bytes: Uint8Array): Promise<Compiled>
}

interface Entry {
  /** While this holds, the file need not be read. When it does not, `content` decides. */
  stamp: string
  content: string
  dependencyStamps: string
  compiled: Compiled
}

interface Shelf {
  stored: Map<string, Entry>
  used: Map<string, Entry>
  isChanged: boolean
  write(data: Uint8Array): void
}

export function openCache(blog: Blog): Cache {
  const { root, cacheDir } = blog
  const key = settingsKey(blog)
  const shelves = Array.from({ length: SHELVES }, (_, index): Shelf => {
    const { read, write } = sealedFile(path.join(cacheDir, 'compiled', String(index)), key)
    const data = read()
    return {
      stored: data ? deserialize(data) : new Map(),
      used: new Map(),
      isChanged: false,
      write,
    }
  })

  function stampsOf(files: string[], now: number): string {
    return files
      .map((file) => stampOf(`${root}/${file}`))
      .map(({ stamp, changed }) => (changed < now - CLOCK_STEP_MS ? stamp : UNSETTLED))
      .join()
  }
  const holds = (old: string, now: string): boolean => old === now && !old.includes(UNSETTLED)

  async function renew(file: string, old: Entry | undefined, work: Work): Promise<Entry> {
    const now = Date.now()
    const stamp = stampsOf([file], now)
    const kept =
      old &&
      now < (old.compiled.expires ?? Infinity) &&
      holds(old.dependencyStamps, stampsOf(old.compiled.dependencies, now)) &&
      answersHold(old.compiled.answers, blog)
    if (kept && holds(old.stamp, stamp)) return old

    const bytes = work.read()
    if (Array.isArray(bytes)) {
      const compiled = { problems: bytes, dependencies: [] }
      return { stamp: UNSETTLED, content: '', dependencyStamps: '', compiled }
    }
    const content = digest(bytes)
    if (kept && old.content === content) return { ...old, stamp }
    const compiled = await work.render(bytes)
    return { stamp, content, dependencyStamps: stampsOf(compiled.dependencies, now), compiled }
  }

  return {
    async remember(file, work) {
      const shelf = shelves[shelfOf(file)] as Shelf
      const old = shelf.used.get(file) ?? shelf.stored.get(file)
      const entry = await renew(file, old, work)
      shelf.used.set(file, entry)
      shelf.isChanged ||= entry !== old
      return entry.compiled
    },
    save() {
      for (const shelf of shelves) {
        if (shelf.isChanged) shelf.write(serialize(shelf.used))
        shelf.isChanged = false
      }
    },
  }
}

/** All that a post's result rests on, besides the files that it names. */
export function settingsKey({ root, settings, urls, column, configFiles }: Blog): string {
  // A function cannot be compared, so the files that define the owner's plugins and words stand in.
  const code = configFiles.toSorted()
  return digest(
    engineKey(root),
    JSON.stringify([settings, urls.absolute('/'), column]),
    ...code.map((file) => readFileSync(file)),
  )
}

function shelfOf(file: string): number {
  let sum = 0
  for (let index = 0; index < file.length; index++) sum += file.charCodeAt(index) * (index + 1)
  return sum % SHELVES
}
