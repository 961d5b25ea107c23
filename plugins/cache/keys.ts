import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'

const LOCK_FILES = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock']
const keys = new Map<string, string>()

/** Short, and safe as a file name. */
export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha1')
  for (const part of parts) hash.update(part)
  return hash.digest('hex')
}

/** Changes when any of plugins/, the blog's packages or Node does. */
export function engineKey(root: string): string {
  let key = keys.get(root)
  if (!key) {
    const plugins = path.dirname(import.meta.dirname)
    const files = [
      ...readdirSync(plugins, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => path.join(entry.parentPath, entry.name)),
      ...['package.json', ...LOCK_FILES].map((name) => path.join(root, name)).filter(existsSync),
    ]
    key = digest(process.version, ...files.sort().map((file) => readFileSync(file)))
    keys.set(root, key)
  }
  return key
}
