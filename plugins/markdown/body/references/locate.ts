import { readFileSync, statSync } from 'node:fs'
import { posix } from 'node:path'
import { inspect, type Original, PICTURE_NAME } from '../../../images/index.ts'
import { decodeIfEncoded } from '../../../urls/index.ts'
import { dueTime, MAX_SOURCE_BYTES, readSource, type Source } from '../../source/index.ts'
import { fail, type Job, quote, warn } from '../job.ts'
import type { Found, Link } from '../types.ts'
import { findFile } from './disk.ts'

const ELSEWHERE = /^([a-z][a-z\d+.-]*:|\/\/)/i
const ON_THIS_COMPUTER = /^([a-z]:(\/|\\|%5C)|file:|~\/(?!assets\/))/i
const MARKDOWN = /\.(md|markdown|mdown|mkdn?|mdx)$/i
/** What Vite's dev server denies, and the copies that editors and merges make of a post. */
const PRIVATE =
  /(^|\/)(\.env(\.[^/]*)?$|\.git\/)|\.(crt|pem|key|p12|pfx|cer|der)$|\.(md|markdown|mdown|mkdn?|mdx)([~#]|\.(bak|orig|old|tmp|save))$/i
const HIDDEN = /(^|\/)\./
/** "../../assets/tea.png", "@/assets/tea.png" and the like: Astro's folder of pictures. */
const IN_ASSETS = /^(?:(?:\.\.\/)+|[@~]\/?|\/?src\/)(assets\/.+)/
/** What content/posts/ was called before the blog moved in. */
const IN_OLD_FOLDER = /^\/?(?:content\/)?(?:blog|post|posts|_posts)\/(.+)/

/** An address in a post. */
export type Reference = Omit<Link, 'href'>

export interface Target {
  /** For the HTML, unless `original` is to be published. Undefined if there must be no link. */
  href: string | undefined
  /** The query and fragment, as written. */
  suffix?: string
  /** A file from beside the post. */
  original?: Original
  /** A file in public/, relative to the blog's folder. */
  publicFile?: string
}

/** Finds what an address means. What this cannot vouch for is left in `job.links` to be checked. */
export async function locate(reference: Reference, job: Job): Promise<Target> {
  const { written } = reference
  const { urls } = job.blog
  if (ON_THIS_COMPUTER.test(written)) return outside(reference, written, job)
  if (ELSEWHERE.test(written)) {
    const isOwn = written.startsWith(urls.origin) && urls.pathOf(written) !== undefined
    return isOwn ? expect(reference, written, job) : { href: written }
  }
  if (!written || written.startsWith('#')) return expect(reference, written, job)

  const address = written.replace(/\\|%5C/gi, '/')
  const [, name = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(address) ?? []
  const isRooted = name.startsWith('/')
  const path = urls.pathOf(isRooted ? urls.underBase(name) : name, job.source.path)
  const href = isRooted || !path ? address : urls.href(path) + suffix
  const fallback = isRooted ? urls.underBase(address) : href
  // Most links are to pages, and need no look at the disk.
  const isPage = !/\.\w+$/.test(name) || (isRooted && /\.(html?|xml|json)$/.test(name))
  if (isPage && reference.kind === 'link') return expect(reference, fallback, job)

  const beside = isRooted ? [] : placesBeside(decodeIfEncoded(name), job.file)
  for (const place of new Set(
    [...beside, ...placesAt(path), ...placesMoved(decodeIfEncoded(name))].filter(isInBlog),
  )) {
    const found = findFile(place, job)
    if (found) return (await open(found, reference, suffix, job)) ?? { href: fallback }
  }
  // "#", "?" and "%" may have been meant as part of the name.
  for (const literal of new Set([decodeIfEncoded(address), address])) {
    const place = posix.join(posix.dirname(job.file), literal)
    const found =
      !isRooted && literal !== decodeIfEncoded(name) && isInBlog(place) && findFile(place, job)
    if (found) return (await open(found, reference, '', job)) ?? { href: fallback }
  }
  const isOutside = beside[0] && !isInBlog(beside[0])
  return isOutside ? outside(reference, fallback, job) : expect(reference, fallback, job)
}

/** Beside the post, and where other generators would look. */
function placesBeside(name: string, file: string): string[] {
  // Zola's "@/" is its content folder, which may have been copied into content/posts/.
  if (name.startsWith('@/'))
    return ['content', 'content/posts'].map((top) => posix.join(top, name.slice(2)))
  const { dir, name: stem } = posix.parse(file)
  // Hexo keeps a post's files in a folder of the post's name.
  return [posix.join(dir, name), posix.join(dir, stem, name)]
}

/** The files that a path on the site could stand for. */
function placesAt(path: string | undefined): string[] {
  if (!path) return []
  const inContent = path.startsWith('/content/') ? path.slice(1) : `content${path}`
  return [`public${path}`, inContent].map((place) => posix.normalize(place))
}

/** Where a file is now, if the folders that another generator had were copied in. */
function placesMoved(name: string): string[] {
  const asset = PICTURE_NAME.test(name) && IN_ASSETS.exec(name)?.[1]
  if (asset) return ['src', 'content', '.'].map((top) => posix.join(top, asset))
  const rest = IN_OLD_FOLDER.exec(name)?.[1]
  return rest ? [posix.join('content/posts', rest)] : []
}

function isInBlog(place: string): boolean {
  return !/^\.\.(\/|$)/.test(place)
}

/** Undefined if the file cannot be published. The reason has been reported then. */
async function open(
  { file, real }: Found,
  reference: Reference,
  suffix: string,
  job: Job,
): Promise<Target | undefined> {
  const { root, urls } = job.blog
  const refuse = (reason: string, remedy: string): undefined =>
    fail(job, reference.line, { kind: 'private file', message: `${file} ${reason}.`, remedy })

  if (!real) return refuse("is a link to a file outside the blog's folder", 'Copy the file in.')
  if (file.startsWith('public/')) {
    return { href: urls.href(file.slice('public'.length).normalize()) + suffix, publicFile: file }
  }
  if (MARKDOWN.test(file) || MARKDOWN.test(real)) {
    return linkToPost(MARKDOWN.test(file) ? file : real, reference, suffix, job)
  }
  if ([file, real].some(isPrivate)) {
    const remedy = 'If it is meant for everyone, put a copy in public/ and link to that.'
    return refuse('is the kind of file that holds secrets, so it is not published', remedy)
  }
  const original = await inspect(root, file)
  if ('message' in original) return fail(job, reference.line, original)
  return { href: undefined, suffix, original }
}

/** Some editors keep pasted pictures in a hidden folder. Nothing else that is hidden is for readers. */
function isPrivate(file: string): boolean {
  return PRIVATE.test(file) || (HIDDEN.test(file) && !PICTURE_NAME.test(file))
}

/** Markdown is never published as a file: a link to it leads to its page or to nothing. */
function linkToPost(file: string, reference: Reference, suffix: string, job: Job): Target {
  const { urls } = job.blog
  const linked = (job.linked ??= new Map<string, Source | undefined>())
  if (!linked.has(file)) linked.set(file, readTarget(file, job))
  const source = linked.get(file)
  const due = source ? dueTime(source) : 0
  const isEarly = due > Math.max(Date.now(), dueTime(job.source))
  if (source && (job.source.draft || !(source.draft || isEarly))) {
    return expect(reference, urls.href(source.path) + suffix, job)
  }
  if (isEarly) job.expires = Math.min(job.expires, due)
  // Even its address would tell of a post that is held back.
  const held = source?.draft ? 'a draft' : 'scheduled for later'
  warn(job, reference.line, {
    kind: 'dead link',
    message: `${file} is ${source ? held : 'not a published post or page'}, so the link to it is left as plain text.`,
    remedy: 'Publish it, or remove the link.',
  })
  return { href: undefined }
}

function readTarget(file: string, { blog: { root, settings } }: Job): Source | undefined {
  if (!file.startsWith('content/')) return undefined
  try {
    if (statSync(`${root}/${file}`).size > MAX_SOURCE_BYTES) return undefined
    return readSource(readFileSync(`${root}/${file}`), file, settings).source
  } catch {
    // Its own transform says why it cannot be read.
    return undefined
  }
}

function expect(reference: Reference, href: string, job: Job): Target {
  if (href.length > 1 || href === '/' || reference.kind === 'image')
    job.links.push({ ...reference, href })
  return { href }
}

function outside({ kind, written, line }: Reference, href: string, job: Job): Target {
  warn(job, line, {
    kind: kind === 'image' ? 'missing image' : 'dead link',
    message: `${quote(decodeIfEncoded(written))} is outside the blog's folder, so it is not published.`,
    remedy: 'Put the file beside the post.',
  })
  return { href }
}
