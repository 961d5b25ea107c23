import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { deserialize, serialize } from 'node:v8'
import type { Blog } from '../config/index.ts'
import type { Compiled } from './compile.ts'

const LOCK_FILES = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock']
const SEAL_LENGTH = digest('').length
/** File times lag the clock a little, so a file this fresh may have changed while it was read. */
const CLOCK_SLACK_MS = 20

/** Compiled posts, kept between runs. */
export interface Cache {
  /** The last result for these bytes if nothing that it depends on has changed, else a new one. */
  remember(file: string, bytes: Uint8Array, compile: () => Promise<Compiled>): Promise<Compiled>
  /** Stores the results that this run used. */
  save(): void
}

interface Entry {
  content: string
  stamps: string
  compiled: Compiled
}

export function openCache(blog: Blog): Cache {
  const cacheFile = path.join(blog.cacheDir, 'posts')
  const engine = engineKey(blog)
  const stored = readEntries(cacheFile, engine)
  const used = new Map<string, Entry>()
  let isChanged = false

  return {
    async remember(file, bytes, compile) {
      const content = digest(bytes)
      let entry = used.get(file) ?? stored.get(file)
      if (entry?.content !== content || entry.stamps !== stampsOf(entry.compiled, blog.root)) {
        const start = Date.now() - CLOCK_SLACK_MS
        const compiled = await compile()
        entry = { content, compiled, stamps: stampsOf(compiled, blog.root, start) }
        isChanged = true
      }
      used.set(file, entry)
      return entry.compiled
    },
    save() {
      if (!isChanged) return
      isChanged = false
      const data = serialize(used)
      try {
        mkdirSync(blog.cacheDir, { recursive: true })
        writeFileSync(cacheFile, Buffer.concat([Buffer.from(digest(engine, data)), data]))
      } catch {
        // A cache that cannot be written costs time and nothing else.
      }
    },
  }
}

/** The file begins with a seal, which fails if it is cut short, damaged or from another engine. */
function readEntries(cacheFile: string, engine: string): Map<string, Entry> {
  try {
    const bytes = readFileSync(cacheFile)
    const data = bytes.subarray(SEAL_LENGTH)
    if (bytes.toString('latin1', 0, SEAL_LENGTH) === digest(engine, data)) return deserialize(data)
  } catch {
    // No cache yet.
  }
  return new Map()
}

/** Changes with anything, other than a post's own files, that could change a result. */
function engineKey({ root, settings, urls }: Blog): string {
  const plugins = readdirSync(path.dirname(import.meta.dirname), {
    recursive: true,
    withFileTypes: true,
  })
  const files = [
    ...plugins.filter((each) => each.isFile()).map((each) => path.join(each.parentPath, each.name)),
    ...['package.json', ...LOCK_FILES].map((name) => path.join(root, name)).filter(existsSync),
  ]
  const setup = JSON.stringify([process.version, settings, urls.absolute('/')])
  return digest(setup, ...files.sort().map((file) => readFileSync(file)))
}

/** Tells whether a result's other files have changed, without reading what may be large media. */
function stampsOf({ dependencies }: Compiled, root: string, settledBy = Infinity): string {
  const stamps = dependencies.map((file) => {
    try {
      const { size, mtimeMs, ctimeMs } = statSync(`${root}/${file}`)
      return ctimeMs < settledBy ? `${size} ${mtimeMs} ${ctimeMs}` : 'unsettled'
    } catch {
      return 'missing'
    }
  })
  return stamps.join()
}

function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha1')
  for (const part of parts) hash.update(part)
  return hash.digest('base64')
}
