import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { digest, type SealedFile, sealedFile } from '../cache/index.ts'

let recipe: string | undefined

/** Encoded pictures, one to a file. */
export function cacheEntry(cacheDir: string, key: string): SealedFile {
  return sealedFile(path.join(cacheDir, 'images', digest(key)), (recipe ??= readRecipe()) + key)
}

/** Encoding is slow, so only a change to this folder's code or to sharp has it done again. */
function readRecipe(): string {
  const own = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.ts'))
  const files = [
    ...own.sort().map((name) => path.join(import.meta.dirname, name)),
    path.join(createRequire(import.meta.url).resolve('sharp'), '../../package.json'),
  ]
  return digest(...files.map((file) => readFileSync(file)))
}
