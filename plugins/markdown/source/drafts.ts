// A published feed cannot be taken back. So one sign of a draft outweighs any number of signs
// against, and a sign that is only likely holds the file back with a warning.
import { closestWord } from '../../problems/index.ts'
import { aboveCode, type Parts } from './fences.ts'
import { quote, type Report } from './report.ts'
import { type Field, foldKey, isEmpty, isScalar, isTable, type Value } from './values.ts'

const YES = /^(true|yes|y|on|1)$/i
const NO = /^(false|no|n|off|0)$/i

/** Other generators' and themes' keys that keep a file from readers when they are true... */
const HIDES =
  /^(is)?(draft(s|ed|mode|status|post)?|wip|private|secret|unpublished|headless|protected|encrypt(ed)?)$/
/** ...or false. */
const SHOWS = /^(is)?(publish|published|public|visible|live|ready|render|permalink)$/
/** These keep a post out of lists and feeds. On a page they only keep it out of the menu. */
const UNLISTS = /^(is)?(unlisted|eleventyexcludefromcollections)$/
const STATUS = /^((post|publish|publication)?status|state|visibility)$/
const UNFINISHED =
  /draft|private|pending|hidden|unlisted|unpublished|trash|secret|review|wip|todo|idea|progress|skip/i
const DRAFT_FOLDER = /\/(_?drafts?|_trash|_discarded)\//i
/** Astro, Hexo and Jekyll skip "_tea.md". Sync tools leave conflicted copies. */
const DRAFT_NAME = /\/_[^/]*$|\.draft\.\w+$|conflicted copy|\.sync-conflict-/i
const DRAFT_LINE =
  /^["']?(draft["']?\s*[:=：]\s*["']?(true|yes)|published\s*[:=：]\s*false|status\s*:\s*draft)["',\s]*$/i

interface Sign {
  line: number
  /** What was seen, to begin a sentence. */
  cause: string
}

export function isDraft(parts: Parts, file: string, isPost: boolean, report: Report): boolean {
  const answers = parts.fields.flatMap((field) => readAnswer(field, report) ?? [])
  const yes = answers.find((answer) => answer.isDraft)
  const no = answers.find((answer) => !answer.isDraft)
  if (yes && no && foldKey(no.key) === 'draft') {
    const message = `Lines ${yes.line} and ${no.line} disagree on whether this is a draft, so it is held back.`
    report.warn('held back', yes.line, message, 'Remove one of them.')
  }
  if (yes || (!no && DRAFT_FOLDER.test(file))) return true

  if (DRAFT_FOLDER.test(file) || DRAFT_NAME.test(file)) {
    const message =
      'The name of this file or its folder marks it as unfinished, so it is held back.'
    report.warn('held back', 1, message, 'Write draft: true to agree, or rename it to publish.')
    return true
  }
  const sign = signInFields(parts.fields, isPost) ?? strayLine(parts)
  if (!sign) {
    if (isPost) warnOfHidden(parts.fields, report)
    return false
  }
  const remedy = 'Write draft: true among the top keys to agree, or remove this to publish.'
  report.warn('held back', sign.line, `${sign.cause}, so this is held back as a draft.`, remedy)
  return true
}

/** Hugo and Zola let a folder's _index.md make drafts of its posts, which are read one by one. */
export function refuseDraftFolder({ fields }: Parts, report: Report): undefined {
  const line = draftLine(fields)
  if (!line) return
  const message = 'This makes drafts of a whole folder, which Feedleaf cannot do from here.'
  const remedy = 'Remove it. To hold the posts back, first move them to a folder named _drafts.'
  report.error('unclear draft', line, message, remedy)
}

function draftLine(fields: Field[]): number | undefined {
  for (const { key, value, line } of fields) {
    if (foldKey(key) === 'draft' && YES.test(textOf(value))) return line
    const inner = draftLine(
      [value]
        .flat()
        .filter(isTable)
        .flatMap((table) => table.fields),
    )
    if (inner) return inner
  }
  return undefined
}

/** What `draft` or Jekyll's `published` says. */
function readAnswer(field: Field, report: Report): (Field & { isDraft: boolean }) | undefined {
  const key = foldKey(field.key)
  if (key !== 'draft' && key !== 'published') return undefined
  const text = textOf(field.value)
  if (YES.test(text) || NO.test(text)) {
    return { ...field, isDraft: YES.test(text) === (key === 'draft') }
  }
  // Elsewhere `published` holds the date.
  if (key === 'published' && /\d\d/.test(text)) return undefined
  const message = `${quote(`${field.key}: ${text}`.trim())} does not say whether this is a draft.`
  return report.error('unclear draft', field.line, message, 'Write draft: true or draft: false.')
}

/** Jekyll and many themes publish a hidden post, and only leave it off the home page. */
function warnOfHidden(fields: Field[], report: Report): void {
  const field = fields.find(
    ({ key, value }) => /^(hidden|hide)$/i.test(key) && YES.test(textOf(value)),
  )
  if (!field) return
  const message = `${quote(field.key)} has no effect: this post is listed, and in the feeds.`
  report.warn('hidden post', field.line, message, 'Remove it, or write draft: true.')
}

function signInFields(fields: Field[], isPost: boolean): Sign | undefined {
  for (const { key, value, line } of fields) {
    const name = foldKey(key)
    if (name === 'draft' || name === 'published') continue
    if (withholds(name, value, isPost)) {
      const isSecret = name === 'password'
      return { line, cause: `${quote(isSecret ? key : `${key}: ${textOf(value)}`)} is set` }
    }
    const inner = nestedSign(key, value)
    if (inner) return inner
  }
  return undefined
}

function withholds(key: string, value: Value, isPost: boolean): boolean {
  const text = textOf(value)
  if (isEmpty(value) || !isScalar(value)) return false
  if (NO.test(text)) return SHOWS.test(key) || (key !== 'publisher' && isLike(key, 'published'))
  if (STATUS.test(key)) return UNFINISHED.test(text) || isLike(text, 'draft')
  if (key === 'layout') return text === 'draft'
  // Feedleaf can neither lock a post nor take one down on a set day.
  if (/^(password|expirydate|unpublishdate)$/.test(key) || HIDES.test(key)) return true
  return YES.test(text) && ((isPost && UNLISTS.test(key)) || isLike(key, 'draft'))
}

/** In TOML, a key added at the end falls into the last [table]. Hugo has `build.render`. */
function nestedSign(parent: string, value: Value): Sign | undefined {
  for (const field of isTable(value) ? value.fields : []) {
    const [key, text] = [foldKey(field.key), textOf(field.value)]
    const isSign =
      (/^(is)?draft$/.test(key) && !NO.test(text)) ||
      (key === 'published' && NO.test(text)) ||
      (key === 'status' && /^draft$/i.test(text)) ||
      (foldKey(parent) === 'build' &&
        /^(render|list)$/.test(key) &&
        /^(never|false|link)$/.test(text))
    const cause = `${quote(`${field.key}: ${text}`)} stands under ${quote(parent)}`
    const sign = isSign ? { line: field.line, cause } : nestedSign(field.key, field.value)
    if (sign) return sign
  }
  return undefined
}

/** A line that was meant as a key, but is inside another value or just below the closing fence. */
function strayLine({ head, body, bodyLine }: Parts): Sign | undefined {
  const sign = (line: number, text = ''): Sign => ({
    line,
    cause: `${quote(text.trim())} is not among the top keys of the front matter`,
  })
  const above = head.split('\n')
  const inside = above.findIndex((line) => DRAFT_LINE.test(line.replace(/^[\s-]+/, '')))
  if (inside >= 0) return sign(inside + 1, above[inside])

  const below = aboveCode(body.split('\n', 20))
  const outside = below.findIndex((line) => DRAFT_LINE.test(line.replace(/^ {1,3}/, '')))
  return outside < 0 ? undefined : sign(bodyLine + outside, below[outside])
}

function isLike(word: string, meant: string): boolean {
  return Math.abs(word.length - meant.length) < 3 && closestWord(word, [meant]) === meant
}

function textOf(value: Value): string {
  return isScalar(value) ? value.text.trim() : '…'
}
