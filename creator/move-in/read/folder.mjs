// The only way to the old site's files. It reads, and never leaves the folder.
import fs from 'node:fs'
import path from 'node:path'

/**
 * @typedef {object} Folder
 * @property {string[]} files Sorted, with forward slashes.
 * @property {string[]} links Links that lead out of the folder, or nowhere.
 * @property {(file: string) => boolean} has
 * @property {(folder: string) => string[]} below The files in a folder, relative to it.
 * @property {(file: string) => string} at Where a file is on this computer.
 * @property {(file: string) => Buffer} read
 */

const NEVER_WANTED = /^(\.git|\.hg|\.svn|node_modules|__MACOSX|\.DS_Store|Thumbs\.db)$/

/**
 * @param {string} from
 * @returns {Folder}
 */
export function openFolder(from) {
  if (!fs.statSync(from, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`${from} is not a folder. Give --from the folder of the old site's sources.`)
  }
  const root = fs.realpathSync.native(from)
  /** @type {Map<string, string>} */
  const places = new Map()
  /** @type {string[]} */
  const links = []

  /**
   * @param {string} real
   * @param {string} prefix
   * @param {string[]} above A link may lead back to a folder that holds it.
   */
  function walk(real, prefix, above) {
    for (const entry of fs.readdirSync(real, { withFileTypes: true })) {
      if (NEVER_WANTED.test(entry.name)) continue
      const file = prefix + entry.name
      const own = path.join(real, entry.name)
      const place = entry.isSymbolicLink() ? targetWithin(root, own) : own
      const stats = place && (place === own ? entry : fs.statSync(place))
      if (!place || !stats) links.push(file)
      else if (stats.isFile()) places.set(file, place)
      else if (stats.isDirectory() && !above.includes(place)) {
        walk(place, `${file}/`, [...above, place])
      }
    }
  }
  walk(root, '', [root])

  const files = [...places.keys()].sort()
  /** @param {string} file */
  function at(file) {
    const place = places.get(file)
    if (!place) throw new Error(`${file} is not in the old site.`)
    return place
  }
  return {
    files,
    links: links.sort(),
    at,
    has: (file) => places.has(file),
    read: (file) => fs.readFileSync(at(file)),
    below(folder) {
      const prefix = path.posix.join(folder, '/').replace(/^\.?\//, '')
      return files.flatMap((file) => (file.startsWith(prefix) ? [file.slice(prefix.length)] : []))
    },
  }
}

/**
 * @param {string} root
 * @param {string} link
 */
function targetWithin(root, link) {
  const target = fs.existsSync(link) ? fs.realpathSync.native(link) : ''
  return path.join(target, '/').startsWith(path.join(root, '/')) ? target : undefined
}

/**
 * Matches a whole file name, or a folder above it. As in Jekyll and Zola, `*` may cross a slash.
 * @param {string} glob
 */
export function globToRegExp(glob) {
  const pattern = glob
    .replace(/^\.?\/|\/$/g, '')
    .replace(/\*\*\/|\*+|\{[^{}]*\}|\[[\w-]+\]|[^\w/]/g, (part) => {
      if (part.startsWith('*')) return part.endsWith('/') ? '(.*/)?' : '.*'
      if (part.length === 1) return part === '?' ? '.' : `\\${part}`
      if (part.startsWith('[')) return part
      return `(${part.slice(1, -1).replace(/\W/g, (sign) => (sign === ',' ? '|' : `\\${sign}`))})`
    })
  return new RegExp(`^${pattern}(/|$)`)
}
