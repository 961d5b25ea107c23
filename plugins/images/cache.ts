import { readdirSync, readFileSync } from 'node:fs'
import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import path from 'node:path'
import { hashOf } from './inspect.ts'

let recipe: Buffer | undefined

/** Encoded pictures, one to a file. Each begins with a seal that fails if it is cut or damaged. */
export function cacheEntry(
  cacheDir: string,
  key: string,
): { read(): Promise<Buffer | undefined>; write(data: Buffer): Promise<void> } {
  const name = Buffer.from(key)
  const file = path.join(cacheDir, 'images', hashOf([name]))
  const sealOf = (data: Buffer): string => hashOf([(recipe ??= readRecipe()), name, data])

  return {
    async read() {
      const bytes = await readFile(file).catch(() => Buffer.alloc(0))
      const start = bytes.indexOf('\n') + 1
      const data = bytes.subarray(start)
      return bytes.toString('latin1', 0, start - 1) === sealOf(data) ? data : undefined
    },
    async write(data) {
      try {
        await mkdir(path.dirname(file), { recursive: true })
        await writeFile(file, [`${sealOf(data)}\n`, data])
      } catch {
        // A cache that cannot be written costs time and nothing else.
      }
    },
  }
}

/** Changes when this folder's code or the version of sharp does. */
function readRecipe(): Buffer {
  const own = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.ts'))
  const files = [
    ...own.sort().map((name) => path.join(import.meta.dirname, name)),
    path.join(createRequire(import.meta.url).resolve('sharp'), '../../package.json'),
  ]
  return Buffer.from(hashOf(files.map((file) => readFileSync(file))))
}
