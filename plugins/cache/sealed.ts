import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { crc32 } from 'node:zlib'
import { digest } from './keys.ts'

const SEAL_LENGTH = digest().length

/** The files that this run has asked for. */
export const opened = new Set<string>()

export interface SealedFile {
  read(): Buffer | undefined
  write(data: Uint8Array): void
}

/** A file that begins with a seal, which fails if it is cut short, damaged or for another `key`. */
export function sealedFile(file: string, key: string): SealedFile {
  const sealOf = (data: Uint8Array): string => digest(`${key} ${data.length} ${crc32(data)}`)
  opened.add(file)
  return {
    read() {
      try {
        // Far quicker than the error would be, and a cold build finds thousands missing.
        if (!existsSync(file)) return undefined
        const bytes = readFileSync(file)
        const data = bytes.subarray(SEAL_LENGTH)
        return bytes.toString('latin1', 0, SEAL_LENGTH) === sealOf(data) ? data : undefined
      } catch {
        return undefined
      }
    },
    write(data) {
      try {
        if (!existsSync(path.dirname(file))) mkdirSync(path.dirname(file), { recursive: true })
        writeFileSync(file, Buffer.concat([Buffer.from(sealOf(data)), data]))
      } catch {
        // The work will be done again next time.
      }
    },
  }
}
