// Browser versions of the few Node APIs that the engine needs to compile a post, only as it uses them.
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import temml from 'temml'

const encode = (text: string): Uint8Array => new TextEncoder().encode(text)

/** Here, all bytes come from TextEncoder. */
export function isUtf8(): boolean {
  return true
}

export const Buffer = {
  byteLength: (text: string): number => encode(text).length,
  /** Callers use only the result's text. */
  from: (text: string, encoding?: 'base64'): string =>
    encoding
      ? new TextDecoder().decode(Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)))
      : text,
}

/** SHA-256 of one text, in hex. The browser's own is asynchronous. */
export function createHash(): { update(text: string): { digest(): string } } {
  return { update: (text) => ({ digest: () => bytesToHex(sha256(encode(text))) }) }
}

/** Vite's. Here, all paths have forward slashes already. */
export function normalizePath(path: string): string {
  return path
}

/** Temml is the only package that is loaded this way. */
export function createRequire(): () => typeof temml {
  return () => temml
}
