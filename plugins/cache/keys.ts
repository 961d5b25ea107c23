import { createHash, hash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import path from 'node:path'

const LOCK_FILES = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock']
const keys = new Map<string, string>()

/** Short, and safe as a file name. */
export function digest(...parts: (string | Uint8Array)[]): string {
  // The same, in a fraction of the time.
  if (parts.length === 1) return hash('sha1', parts[0]!)
  return parts.reduce((sum, part) => sum.update(part), createHash('sha1')).digest('hex')
}

/** Changes when a file is written, without reading what may be large. */
export function stampOf(place: string): { stamp: string; changed: number } {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(place)
    return { stamp: `${size} ${mtimeMs} ${ctimeMs}`, changed: ctimeMs }
  } catch {
    return { stamp: 'missing', changed: 0 }
  }
}

/** Every file in plugins/. */
export function engineFiles(): string[] {
  return readdirSync(path.dirname(import.meta.dirname), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name).replaceAll(path.sep, '/'))
}

/** Changes when any of plugins/, the blog's packages or Node does. */
export function engineKey(root: string): string {
  let key = keys.get(root)
  if (!key) {
    const packages = ['package.json', ...LOCK_FILES].map((name) => path.join(root, name))
    const files = [...engineFiles().sort(), ...packages.filter(existsSync)]
    key = digest(process.version, ...files.map((file) => readFileSync(file)))
    keys.set(root, key)
  }
  return key
}
