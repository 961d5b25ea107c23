import { isUtf8 } from 'node:buffer'
import { readFile } from 'node:fs/promises'
import { DomUtils, parseDocument } from 'htmlparser2'
import { ProblemsError } from '../problems/index.ts'
import { type ReceivedFeed, receiveFeed } from '../receive/index.ts'

const TIMEOUT_SECONDS = 20
const HTML_PAGE = /^\s*(<\?xml[^>]*>\s*)?(<!--[^]*?-->\s*)*<(!doctype html|html|head|body|meta)\b/i

interface Download {
  bytes: Buffer
  /** The Content-Type header. */
  type?: string
}

export function isAddress(source: string): boolean {
  return /^https?:\/\//i.test(source)
}

/** The feed in a file or at an address. Undefined if the server says that there is none yet. */
export async function readPublished(
  source: string,
  seconds = TIMEOUT_SECONDS,
): Promise<ReceivedFeed | undefined> {
  const found = isAddress(source) ? await download(source, seconds) : await open(source)
  if (!found) return undefined
  const text = decode(found)
  if (HTML_PAGE.test(text.slice(0, 4096))) {
    const named = feedNamedIn(text, source)
    const remedy = named ? `The page names ${named} as its feed.` : "Give the feed's own address."
    throw unreadable(`${source} is an HTML page, not a feed.`, remedy)
  }
  try {
    return receiveFeed(text.trim())
  } catch {
    const what = text.trim() ? 'cannot be read as RSS, Atom or JSON Feed' : 'is empty'
    throw unreadable(`${source} ${what}.`, 'Give the feed that subscribers get now.')
  }
}

async function download(address: string, seconds: number): Promise<Download | undefined> {
  const remedy = 'Check the address, or try again later.'
  const failed = (error: Error & { cause?: NodeJS.ErrnoException }): never => {
    const reason = error.cause?.message || error.cause?.code || error.message
    const what =
      error.name === 'TimeoutError'
        ? `timed out after ${seconds} s`
        : `cannot be reached (${reason})`
    throw unreadable(`${address} ${what}.`, remedy)
  }

  const signal = AbortSignal.timeout(seconds * 1000)
  const response = await fetch(address, { signal }).catch(failed)
  const bytes = Buffer.from(await response.arrayBuffer().catch(failed))
  if (response.status === 404) return undefined
  if (!response.ok) throw unreadable(`${address} answered with status ${response.status}.`, remedy)
  return { bytes, type: response.headers.get('content-type') ?? undefined }
}

async function open(file: string): Promise<Download> {
  const bytes = await readFile(file).catch(({ code }: NodeJS.ErrnoException) => {
    const what = code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`
    throw unreadable(`The file ${file} ${what}.`, 'Give a file, or an address with its https://.')
  })
  return { bytes }
}

/** Servers and old feeds often name the wrong encoding, so the bytes are believed first. */
function decode({ bytes, type = '' }: Download): string {
  const marked = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)]
  if (marked || isUtf8(bytes)) return new TextDecoder(marked).decode(bytes)
  const declared = /encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1]
  const label = declared ?? /charset="?([\w-]+)/i.exec(type)?.[1] ?? 'windows-1252'
  try {
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
    return new TextDecoder(label).decode(bytes, { stream: true })
  } catch {
    return bytes.toString('latin1')
  }
}

function feedNamedIn(html: string, source: string): string | undefined {
  const href = DomUtils.findOne(
    ({ name, attribs }) => name === 'link' && /\/(rss|atom|feed)\+/.test(attribs.type ?? ''),
    parseDocument(html).children,
  )?.attribs.href
  return href && (URL.parse(href, source)?.href ?? href)
}

function unreadable(message: string, remedy: string): ProblemsError {
  return new ProblemsError([{ severity: 'error', kind: 'published feed', message, remedy }])
}
