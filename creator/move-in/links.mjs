// Links from one file to another, mended where the two are no longer placed as they were.
import { posix } from 'node:path'
import { decodePath, encodePath } from './addresses.mjs'
import { outsideCode } from './markup.mjs'

const LINK =
  /(?<=\]\(<)[^>\n?#]+|(?<=\]\( *|^ {0,3}\[[^\]\n^]+\]: +)(?:[^\s()<>?#]|\([^\s()]*\))+|(?<=\b(?:src|href|poster)=["'])[^"'\n?#]+/
const COVER = /(?<=^[ \t]*(?:\w*image|cover|audio)[ \t]*[:=][ \t]*["']?)[^\s"']+/gim

/**
 * @param {import('./layout.mjs').Layout} layout
 * @returns {(writing: import('./types.mjs').Writing, top: string, body: string) => string} The file.
 */
export function linkMender({ writings, copies }) {
  const inContent = [...copies].filter(([file]) => file.startsWith('content/'))
  const newFiles = new Map([
    ...inContent.map(([file, old]) => /** @type {const} */ ([old, file])),
    ...[...writings].map(([writing, file]) => /** @type {const} */ ([writing.file, file])),
  ])

  return (writing, top, body) => {
    const here = posix.dirname(writings.get(writing) ?? '')
    /** @param {string} link */
    function mend(link) {
      const name = decodePath(link)
      // "@/" is Zola's content folder.
      const [, start = '', rest = ''] = /^(@?\/)?(.*)$/s.exec(name) ?? []
      const from = { '@/': 'content', '/': '.' }[start] ?? posix.dirname(writing.file)
      const file = newFiles.get(posix.join(from, rest))
      const places = start === '@/' ? ['content', 'content/posts'] : [start ? 'content' : here]
      if (!file || places.some((place) => posix.join(place, rest) === file)) return link
      return encodePath(posix.relative(here, file)).replaceAll('(', '%28').replaceAll(')', '%29')
    }
    return top.replace(COVER, mend) + outsideCode(body, LINK, mend)
  }
}
