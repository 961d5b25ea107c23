import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { digest } from './keys.ts'

const SEAL_LENGTH = digest().length

export interface SealedFile {
  read(): Buffer | undefined
  write(data: Uint8Array): void
}

/** A file that begins with a seal, which fails if it is cut short, damaged or for another `key`. */
export function sealedFile(file: string, key: string): SealedFile {
  return {
    read() {
      try {
        const bytes = readFileSync(file)
        const data = bytes.subarray(SEAL_LENGTH)
        return bytes.toString('latin1', 0, SEAL_LENGTH) === digest(key, data) ? data : undefined
      } catch {
        return undefined
      }
    },
    write(data) {
      try {
        mkdirSync(path.dirname(file), { recursive: true })
        writeFileSync(file, Buffer.concat([Buffer.from(digest(key, data)), data]))
      } catch {
        // The work will be done again next time.
      }
    },
  }
}
