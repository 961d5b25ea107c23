import { expandPermalink, parsePath, slugify, unfitForWindows } from '../../urls/index.ts'
import { readList, readText } from './fields.ts'
import type { Known } from './keys.ts'
import type { Name } from './names.ts'
import { quote, type Report } from './report.ts'
import { type Field, foldKey } from './values.ts'

const FULL_ADDRESS = /^https?:\/\/[^/]*/i
const TEMPLATE = /\{[{%]|(^|[/-]):[a-z]/

/** Where the file is published. `day` is undefined for a page with no date. */
export function readPath(
  known: Known,
  name: Name,
  day: string | undefined,
  pattern: string,
  report: Report,
): string | undefined {
  const slug = readSlug(known.slug, report) ?? (name.stem && slugify(name.stem))
  const permalink = readPermalink(known.permalink, slug, day, report)
  if (permalink) return permalink

  const usual =
    name.kind === 'post'
      ? expandPermalink(pattern, slug, day ?? '')
      : ['', ...name.folders.map(slugify), slug, ''].join('/')
  return toPath(usual, usual, known.slug?.line ?? 1, report)
}

export function readAliases(
  field: Field | undefined,
  path: string | undefined,
  report: Report,
): string[] {
  if (!field) return []
  const aliases = readList(field, [], report).map((written) => {
    const alias = written.trim().replace(FULL_ADDRESS, '')
    if (!/[?#]/.test(alias) && !TEMPLATE.test(alias)) {
      return toPath(alias, written, field.line, report)
    }
    const message = `A static site cannot redirect from ${quote(written)}, so it is left out.`
    return report.warn('unread value', field.line, message, 'Give a plain path, with no ? or #.')
  })
  return [...new Set(aliases)].filter((alias): alias is string => !!alias && alias !== path)
}

/** A slug that is fit for an address stays as written, so a post that moved in keeps its URL. */
function readSlug(field: Field | undefined, report: Report): string | undefined {
  const written = readText(field, report)?.trim()
  if (!field || !written) return undefined
  if (TEMPLATE.test(written)) return leaveOut(field, written, 'is a template', report)
  const names = written.split('/').filter(Boolean)
  const slug = names.map((each) => (/[\s<>:"|?*#]/.test(each) ? slugify(each) : each)).join('/')
  if (written.includes('\\') || !parsePath(slug)) return refuse(written, field.line, report)
  return slug || undefined
}

function readPermalink(
  field: Field | undefined,
  slug: string,
  day: string | undefined,
  report: Report,
): string | undefined {
  const written = readText(field, report)?.trim()
  if (!field || !written) return undefined
  if (FULL_ADDRESS.test(written) && foldKey(field.key) !== 'permalink') {
    return leaveOut(field, written, 'may be a link to another site', report)
  }
  // Jekyll and Hexo call the slug :title.
  const pattern = written
    .replace(FULL_ADDRESS, '')
    .replace(/^\.\//, '')
    .replace(/:title\b/g, ':slug')
  const path = day ? expandPermalink(pattern, slug, day) : pattern
  if (TEMPLATE.test(path)) return leaveOut(field, written, 'is a template', report)
  return toPath(path, written, field.line, report)
}

/** An address that the writer chose may be in use already, so it is never changed. */
function toPath(text: string, written: string, line: number, report: Report): string | undefined {
  const path = parsePath(text) ?? refuse(written, line, report)
  const unfit = path && unfitForWindows(path)
  if (unfit) {
    const message = `Windows allows no file named ${quote(unfit)}, so this address works only on other systems.`
    report.warn('unsafe address', line, message, 'Choose another if you build or host on Windows.')
  }
  return path
}

function leaveOut({ key, line }: Field, written: string, why: string, report: Report): undefined {
  const message = `The ${key} ${quote(written)} ${why}, so the usual address is used.`
  return report.warn('unread value', line, message, 'To choose one, write permalink: /a/path/.')
}

function refuse(address: string, line: number, report: Report): undefined {
  const message = `${quote(address)} cannot be an address inside the site.`
  const remedy =
    'Leave out "..", \\ < > : " | ? * and #, and keep it within 700 bytes, 255 to a part.'
  return report.error('unsafe address', line, message, remedy)
}
