// From the editor's form back to a Markdown file. Only what was changed in the form is rewritten.
import { posix } from 'node:path'
import {
  formatLocalTime,
  type KeyChange,
  listFields,
  PatchError,
  patchFrontMatter,
  removeDraftKeys,
} from '../../front-matter-patch/index.ts'
import {
  dueTime,
  isScalar,
  isSourceFile,
  isTable,
  normalizeKey,
  readSource,
  type Source,
  type SourceSettings,
} from '../../markdown/source/index.ts'
import { isError } from '../../problems/index.ts'
import { unfitForWindows } from '../../urls/index.ts'
import {
  EMPTY_KEYS,
  encode,
  type Form,
  KEY_NAMES,
  type Keys,
  keysOf,
  readEditable,
} from './form.ts'

/** Its message is shown to the writer, and nothing is committed. */
export class SaveError extends Error {}

export interface SaveTarget {
  /** The file's path in the repository. */
  file: string
  kind: 'post' | 'note' | 'page'
  settings: SourceSettings
  now: Date
}

/** The new text of the file. */
export function saveForm(values: Partial<Form>, target: SaveTarget): string {
  const { file, settings, now } = target
  const form = { ...EMPTY_KEYS, body: '', photos: [], original: '', ...values }
  const body = [form.body, ...form.photos.map(toMarkdownImage)].filter(Boolean).join('\n\n')
  if (!form.original) checkNewFile(form, body, target)

  const text = form.original
    ? patchFile(form.original, form, body, target)
    : `${createFrontMatter(form, target)}\n${body}`.trimEnd()

  // Read it as the build will, now with its real name.
  const { source, problems } = readSource(encode(text), file, settings)
  const problem = problems.find(isError) ?? (source || form.draft ? undefined : problems.at(-1))
  if (problem) {
    const remedy = problem.kind === 'date' ? 'Choose one under Date.' : problem.remedy
    throw new SaveError(`${problem.message} ${remedy}`)
  }
  // A name such as "_index.md" is passed over with no message.
  if (!form.original && !source && !problems.length) throw badName(file)

  const old = form.original ? readSource(encode(form.original), file, settings).source : undefined
  const wasPublished = old && !old.draft && dueTime(old) <= now.getTime()
  if (wasPublished && source && source.path !== old.path) {
    throw new SaveError(
      `This date would move the post from ${old.path} to ${source.path}, and subscribers could get it again. Keep its date.`,
    )
  }
  const heldBack = problems.find((each) => each.kind === 'held back')
  if (!form.original && !form.draft && heldBack) throw badName(file)
  return text
}

/** The files that were chosen in the form's picture fields, some of which this save uploads. */
export function picturesOf(form: Partial<Form>, old: Form | undefined, file: string): string[] {
  const { photos = [], image = '' } = form
  return [...photos.map((photo) => photo.file), image === old?.image ? '' : image]
    .filter(Boolean)
    .map((name) => (name.startsWith('/') ? `public${name}` : posix.join(file, '..', name)))
}

function checkNewFile({ title, image }: Keys, body: string, { file, kind }: SaveTarget): void {
  if (kind !== 'note' && !title) throw new SaveError(`Give the ${kind} a title.`)
  if (kind === 'note' && !body && !image) throw new SaveError('Write something, or add a photo.')
  // The build ignores a name that begins with a dot, and Windows cannot check out "con.md".
  if (!isSourceFile(file) || unfitForWindows(file)) throw badName(file)
}

function badName(file: string): SaveError {
  return new SaveError(
    `A file named ${file} cannot be published. Change the title, or the slug under ⋮.`,
  )
}

function createFrontMatter(keys: Keys, { kind, settings }: SaveTarget): string {
  const changes = KEY_NAMES.map((key) => ({ key, value: toValue(keys, key, settings) }))
  return patchFrontMatter(kind === 'note' ? '---\ntype: note\n---\n' : '---\n---\n', changes)
}

function patchFile(original: string, form: Keys, body: string, target: SaveTarget): string {
  const { settings, kind, now } = target
  const source = readOrRefuse(original, settings)
  const old = keysOf(source)
  const differs = (a: Keys, b: Keys, key: keyof Keys): boolean =>
    JSON.stringify(toValue(a, key, settings)) !== JSON.stringify(toValue(b, key, settings))

  // Like `ready`: with its old date, feed readers would sort the post out of sight.
  const isBeingPublished = kind !== 'page' && old.draft && !form.draft
  const hasOldDate = !differs(old, form, 'date') && !(new Date(form.date) > now)
  const keys = isBeingPublished && hasOldDate ? { ...form, date: now.toISOString() } : form

  const changedKeys = KEY_NAMES.filter((key) => differs(old, keys, key))
  const changes = changedKeys.flatMap((key) =>
    key === 'draft' && !keys.draft
      ? removeDraftKeys(original)
      : { key, line: lineOf(key, original, source), value: toValue(keys, key, settings) },
  )
  const text = patchOrRefuse(replaceBody(original, source.body, body), changes)

  // A new file with these values shows what the engine makes of them. This one must read the same.
  const wanted = keysOf(
    readOrRefuse(createFrontMatter(keys, { ...target, kind: 'note' }), settings),
  )
  const actual = keysOf(readOrRefuse(text, settings))
  const overridden = KEY_NAMES.find(
    (key) =>
      differs(actual, changedKeys.includes(key) ? wanted : old, key) &&
      // Without a key, the date comes from the post's address.
      !(key === 'date' && !keys.date),
  )
  if (overridden) {
    throw new SaveError(
      `Something else in this file decides "${overridden}", so it would not be as the form shows. Make this change on a computer.`,
    )
  }
  return text
}

/** What the front matter gets for a field. Undefined leaves the key out. */
function toValue(keys: Keys, key: keyof Keys, { timeZone }: SourceSettings): KeyChange['value'] {
  const value = keys[key]
  if (key === 'date') return value ? formatLocalTime(new Date(keys.date), timeZone) : undefined
  if (!Array.isArray(value)) return (typeof value === 'string' ? value.trim() : value) || undefined
  const tags = value.map((tag) => String(tag).trim()).filter(Boolean)
  return tags.length ? tags : undefined
}

/** The line that the engine read a field from, under whatever name, or of its key if that is empty. */
function lineOf(key: keyof Keys, text: string, source: Source): number | undefined {
  const fields = listFields(text)
  const line =
    source.lines[key] ?? fields.find(({ path }) => normalizeKey(path) === normalizeKey(key))?.line
  // Some themes write `cover: { image, alt }`, or `series: { name, part }`, over several lines.
  const table = fields.find((field) => field.line === line)?.value
  const inner = table && isTable(table) ? table.fields : []
  return inner.find(({ value }) => isScalar(value) && value.text === source[key])?.line ?? line
}

/** The form's text is trimmed, so the space above it, and its first line's indent, are put back. */
function replaceBody(text: string, oldBody: string, body: string): string {
  if (oldBody.trim() === body) return text
  const head = text.slice(0, text.length - oldBody.length)
  if (!oldBody) return `${head}\n\n${body}`
  const [, blankLines, indent, firstLine = ''] = /^(\s*\n)?(\s*)(.*)/.exec(oldBody)!
  return `${head}${blankLines ?? ''}${body.startsWith(firstLine.trimEnd()) ? indent : ''}${body}`.trimEnd()
}

function toMarkdownImage({ file, alt = '' }: Form['photos'][number]): string {
  const address = /[\s()]/.test(file) ? `<${file}>` : file
  return `![${alt.replace(/[\\[\]*_`<&$~%=]/g, '\\$&')}](${address})`
}

function readOrRefuse(text: string, settings: SourceSettings): Source {
  const result = readEditable(text, settings)
  if (typeof result === 'string') throw new SaveError(result)
  return result
}

function patchOrRefuse(text: string, changes: KeyChange[]): string {
  try {
    return patchFrontMatter(text, changes)
  } catch (error) {
    if (!(error instanceof PatchError)) throw error
    throw new SaveError(`${error.message} Make this change on a computer.`)
  }
}
