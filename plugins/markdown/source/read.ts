import type { Settings } from '../../config/index.ts'
import { isError } from '../../problems/index.ts'
import { readAliases, readPath } from './address.ts'
import { isDraft, refuseDraftFolder } from './drafts.ts'
import { decode } from './encoding.ts'
import { type Parts, split } from './fences.ts'
import { readAuthors, readFile, readLanguage, readProse, readTags, readText } from './fields.ts'
import { sortFields } from './keys.ts'
import { MAX_SOURCE_BYTES } from './limits.ts'
import { isMarkdown, isSectionFile, type Name, readName, toWords } from './names.ts'
import { lineAt, openReport, type Report } from './report.ts'
import type { Source, SourceResult } from './types.ts'
import { toRecord } from './values.ts'
import { readWhen } from './when.ts'

type SourceSettings = Pick<Settings, 'timeZone' | 'permalink'>

/** `file` is relative to the blog, with forward slashes. Bad input gives problems, never a throw. */
export function readSource(
  bytes: Uint8Array,
  file: string,
  settings: SourceSettings,
): SourceResult {
  const report = openReport(file)
  const parts = readParts(bytes, file, report)
  const source =
    parts &&
    (isSectionFile(file)
      ? refuseDraftFolder(parts, report)
      : toSource(parts, file, settings, report))
  const { problems } = report
  return source && !problems.some(isError) ? { source, problems } : { problems }
}

function readParts(bytes: Uint8Array, file: string, report: Report): Parts | undefined {
  if (!isMarkdown(file)) {
    const message = 'This file is not Markdown, so it is left out.'
    return report.warn('skipped file', 1, message, 'Convert it to a .md file to publish it.')
  }
  if (bytes.length > MAX_SOURCE_BYTES) {
    const message = `This file is over ${MAX_SOURCE_BYTES / 1e6} MB.`
    return report.error('limit', 1, message, 'Split it, or move embedded data to files.')
  }
  const text = decode(bytes, report)
  const parts = text === undefined ? undefined : split(text, report)
  const code = parts && /\.mdx$/i.test(file) ? findMdxCode(parts.body) : -1
  if (!parts || code < 0) return parts
  const message = 'This is MDX code, which Feedleaf does not run, so the file is left out.'
  const line = parts.bodyLine + lineAt(parts.body, code) - 1
  return report.warn('skipped file', line, message, 'Replace it with Markdown or HTML.')
}

function toSource(
  parts: Parts,
  file: string,
  settings: SourceSettings,
  report: Report,
): Source | undefined {
  const name = readName(file)
  const isBroken = report.problems.some(isError)
  const { known, others } = sortFields(parts.fields, report)
  const draft = isDraft(parts, file, name.kind === 'post', report)
  const { date, updated, notBefore } = readWhen(known, others, file, settings.timeZone, report)

  // A date that could not be read has had its error.
  const isUndated =
    !date && !isBroken && !report.problems.some((each) => isError(each) && each.kind === 'date')
  if (isUndated && isSkipped(name, parts.body, draft, report)) return undefined
  if (isUndated && name.kind === 'post') {
    const remedy = 'Add a line such as date: 2024-03-01, or begin the file name with the date.'
    report.error('date', known.date?.line ?? 1, 'This post has no date.', remedy)
  }

  const path = readPath(known, name, date?.day, settings.permalink, report)
  return {
    kind: name.kind,
    path: path ?? '',
    title: readProse(known.title, report),
    name: toWords(name.stem),
    date: date?.instant,
    updated,
    notBefore,
    description: readProse(known.description, report),
    tags: readTags(known.tags, report),
    authors: readAuthors(known.author, report),
    draft,
    aliases: readAliases(known.aliases, path, report),
    id: readText(known.id, report),
    image: readFile(known.image),
    imageAlt: readProse(known.imageAlt, report),
    audio: readFile(known.audio),
    lang: readLanguage(known.lang, report),
    extra: toRecord(others),
    lines: Object.fromEntries(Object.entries(known).map(([key, { line }]) => [key, line])),
    body: parts.body,
    bodyLine: parts.bodyLine,
  }
}

/** Whether a file that has no date is left out, rather than being a page or an error. */
function isSkipped(name: Name, body: string, draft: boolean, report: Report): boolean {
  if (name.isAboutFolder) return true
  if (!/\S/.test(body)) {
    const message = 'This file has neither a date nor any text, so it is left out.'
    report.warn('skipped file', 1, message, 'Write something in it, or delete it.')
    return true
  }
  if (name.kind === 'page' || !draft) return false
  const message = 'This draft has no date, so it cannot be previewed.'
  report.warn('skipped file', 1, message, 'Add a line such as date: 2024-03-01.')
  return true
}

/** The offset of the first import, export, component or comment outside code, or -1. */
function findMdxCode(body: string): number {
  const tokens =
    /^ *(```|~~~)[^]*?(?:^ *\1|$(?![^]))|`[^`\n]*`|(^(?:import|export) |<[A-Z]|\{\/\*)/gm
  for (const match of body.matchAll(tokens)) if (match[2]) return match.index
  return -1
}
