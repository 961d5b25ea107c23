// A browser version of node:fs, as far as the engine uses it to compile a post. It has no symbolic links.
import type { Stats } from 'node:fs'

/** Each file's path, with its text if it is Markdown. */
export type Files = ReadonlyMap<string, string | undefined>

const texts = new Map<string, string>()
const folders = new Map<string, Set<string>>()

/** Replaces all files. Each key is an absolute folder, which the paths of its files are relative to. */
export function mount(filesByRoot: Record<string, Files>): void {
  texts.clear()
  folders.clear()
  for (const [root, files] of Object.entries(filesByRoot)) {
    for (const [file, text = ''] of files) {
      let path = root
      for (const name of file.split('/')) {
        folders.set(path, (folders.get(path) ?? new Set<string>()).add(name))
        path += `/${name}`
      }
      texts.set(path, text)
    }
  }
}

export function realpathSync(path: string): string {
  const real = path.replace(/\/$/, '')
  if (texts.has(real) || folders.has(real)) return real
  throw Object.assign(new Error(`There is no ${path}.`), { code: 'ENOENT' })
}
realpathSync.native = realpathSync

export function statSync(path: string): Pick<Stats, 'size' | 'ctimeMs' | 'isFile' | 'isDirectory'> {
  const text = texts.get(realpathSync(path))
  const isFile = text !== undefined
  return { size: text?.length ?? 0, ctimeMs: 0, isFile: () => isFile, isDirectory: () => !isFile }
}

export function readdirSync(path: string, options?: { withFileTypes: true }): unknown[] {
  const folder = realpathSync(path)
  const names = [...(folders.get(folder) ?? [])]
  return options ? names.map((name) => ({ name, ...statSync(`${folder}/${name}`) })) : names
}

export function readFileSync(path: string): Uint8Array & { equals(other: Uint8Array): boolean } {
  const bytes = new TextEncoder().encode(texts.get(realpathSync(path)))
  const equals = (other: Uint8Array): boolean =>
    other.length === bytes.length && other.every((byte, index) => byte === bytes[index])
  return Object.assign(bytes, { equals })
}
