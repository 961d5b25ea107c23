import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { createInterface } from 'node:readline'
import { HOSTS, readFolder, readHost, readTitle, readUrl } from './answers.mjs'

/** The build warns for as long as a blog has this address. */
export const PLACEHOLDER_URL = 'https://example.com/'

/** @typedef {Record<'folder' | 'title' | 'url' | 'author' | 'host', string>} Answers */

/**
 * Takes each answer from its flag, else from the terminal if there is one, else from its default.
 * @param {import('./flags.mjs').Flags} flags
 * @param {{ title?: string, url?: string, author?: string }} known What an old site says of itself.
 * @returns {Promise<Answers>}
 */
export async function askQuestions(flags, known) {
  /** @param {string} answer */
  const readPlace = (answer) => readFolder(answer, flags.from)
  // A wrong flag is reported before anyone is made to answer questions.
  const folder = given(flags.dir, readPlace)
  const title = given(flags.title, readTitle)
  const url = given(flags.url, readUrl)
  const host = given(flags.host, readHost)

  const canAsk = !flags.yes && process.stdin.isTTY && process.stdout.isTTY
  const { ask, close } = canAsk ? openTerminal() : takeDefaults()
  try {
    const place = folder ?? (await ask('Folder', 'my-blog', readPlace))
    return {
      folder: place,
      title: title ?? (await ask('Title', known.title || titleFrom(place), readTitle)),
      url: url ?? (await ask('Address, if you know it', known.url || PLACEHOLDER_URL, readUrl)),
      author: flags.author?.trim() ?? (await ask('Author', known.author || gitUserName(), String)),
      host: host ?? (await ask(`Host: ${HOSTS.join(', ')}`, 'none', readHost)),
    }
  } finally {
    close()
  }
}

/**
 * @typedef {(answer: string) => string} Read
 * @typedef {object} Source
 * @property {(question: string, fallback: string, read: Read) => Promise<string>} ask
 * @property {() => void} close
 */

/** @returns {Source} */
function takeDefaults() {
  return { ask: async (_question, fallback, read) => read(fallback), close() {} }
}

/** @returns {Source} */
function openTerminal() {
  const terminal = createInterface({ input: process.stdin, output: process.stdout })
  // Unlike `question`, the iterator keeps lines that are pasted ahead, and ends on Ctrl-C or Ctrl-D.
  const lines = terminal[Symbol.asyncIterator]()
  return {
    async ask(question, fallback, read) {
      for (;;) {
        terminal.setPrompt(fallback ? `${question} (${fallback}): ` : `${question}: `)
        terminal.prompt()
        const line = await lines.next()
        if (line.done) throw new DOMException('The questions were cancelled.', 'AbortError')
        try {
          return read(line.value.trim() || fallback)
        } catch (error) {
          console.log(`  ${/** @type {Error} */ (error).message}`)
        }
      }
    },
    close: () => terminal.close(),
  }
}

/**
 * @param {string | undefined} flag
 * @param {Read} read
 */
function given(flag, read) {
  return flag === undefined ? undefined : read(flag)
}

/** @param {string} folder */
function titleFrom(folder) {
  const words = path.basename(folder).replace(/[-_\s]+/g, ' ')
  return words.trim().replace(/^./u, (first) => first.toUpperCase()) || 'My blog'
}

function gitUserName() {
  return spawnSync('git', ['config', 'user.name'], { encoding: 'utf8' }).stdout?.trim() ?? ''
}
