import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { deserialize, serialize } from 'node:v8'
import { crc32 } from 'node:zlib'
import { h } from 'preact'
import { render } from 'preact-render-to-string'
import { manifestOf, storeOf } from '../cache/index.ts'
import type { Output, Site } from '../site/index.ts'
import type { Entry } from './entries.ts'
import { type Files, merge, type Part, toParts } from './parts.ts'
import { plainSpellings, withWordBreaks } from './spelling.ts'

type Pagefind = typeof import('pagefind')

/** Pagefind's ready-made search boxes. The theme has its own. */
const UNUSED = /^pagefind-(.*ui|highlight)\./
const CODE = /<code class="language-[^]*?(<\/code>|$)/g
/** Pagefind reads pages on one core. More processes than this would take too much memory. */
const PROCESSES = 2
/** Two builds in one process each have an engine, and share Pagefind's modules. */
const TURNS = Symbol.for('feedleaf.pagefind')
const turns = ((globalThis as { [TURNS]?: Promise<unknown>[] })[TURNS] ??= [])
const stored = storeOf(import.meta.dirname, 'pagefind')

/** The files of one language's index. */
export async function indexEntries(
  entries: Entry[],
  { urls, searchIndex }: Site,
  cacheDir: string,
): Promise<Output[]> {
  const parts = await Promise.all(
    toParts(entries).map(async (part, index): Promise<Files> => {
      const texts = part.entries.map(
        ({ html, path, title, lang, hasTitle, date, description, tags }) =>
          JSON.stringify([
            path,
            title,
            lang,
            hasTitle,
            date?.getTime(),
            description,
            tags,
            crc32(html),
          ]),
      )
      const entry = stored(cacheDir, searchIndex + part.dialect, urls.base + texts.join())
      const known = entry.read()
      if (known) return deserialize(known)
      const files = await inTurn(index % PROCESSES, (pagefind) => indexPart(part, urls, pagefind))
      entry.write(serialize(files))
      return files
    }),
  )

  const files = merge(parts).set('search.js', readFileSync(`${import.meta.dirname}/client.js`))
  return [...files].map(([name, data]) => ({ path: searchIndex + name, render: () => data }))
}

async function indexPart(
  { entries, dialect }: Part,
  urls: Site['urls'],
  { createIndex }: Pagefind,
): Promise<Files> {
  const { index } = checked(
    await createIndex({ excludeSelectors: ['annotation', '.footnote-ref', '[role=doc-backlink]'] }),
  )
  if (!index) throw new Error('Pagefind did not start.')

  // All at once, so that Pagefind never waits. It takes them in order, which decides its bytes.
  const adding = entries.map((entry) =>
    index.addHTMLFile({ url: urls.href(entry.path), content: documentOf(entry, dialect) }),
  )
  const [{ files }] = await Promise.all([
    index.getFiles().then(checked),
    ...adding.map((reply) => reply.then(checked)),
  ])
  return new Map(
    files
      .filter(({ path }) => !UNUSED.test(path))
      .map(({ path, content }) => [path.replaceAll('\\', '/'), content]),
  )
}

/** Each part has a process that ends with it, and so gives its memory back. */
function inTurn(copy: number, work: (pagefind: Pagefind) => Promise<Files>): Promise<Files> {
  async function run(): Promise<Files> {
    const pagefind = await loadPagefind(copy)
    return work(pagefind).finally(pagefind.close)
  }
  return (turns[copy] = turns[copy]?.then(run, run) ?? run())
}

/** A copy of the module has one process at a time. */
function loadPagefind(copy: number): Promise<Pagefind> {
  const manifest = manifestOf('pagefind')
  const main = JSON.parse(readFileSync(manifest, 'utf8')).exports['.'].import
  return import(new URL(`${main}?${copy}`, pathToFileURL(manifest)).href)
}

function documentOf(entry: Entry, dialect: string): string {
  const body = [
    entry.hasTitle && h('h1', null, entry.title),
    h('p', null, entry.description),
    h('div', { dangerouslySetInnerHTML: { __html: entry.html.replace(CODE, uncoloured) } }),
    h('p', null, entry.tags.join(', ')),
  ]
  // In its excerpts Pagefind would turn a written "&lt;" into "<". An unseen joiner prevents that.
  const written = render(h('body', null, body)).replace(/&amp;(?=[lg]t;)/g, '&amp;\u2060')
  const { html, lang } = withWordBreaks(written, entry.lang)

  // Pagefind searches these too, and keeps them out of excerpts.
  const meta = { title: entry.title, date: entry.date?.toISOString(), plain: plainSpellings(html) }
  const head = Object.entries(meta).map(
    ([name, content]) =>
      content && h('meta', { content, 'data-pagefind-meta': `${name}[content]` }),
  )
  const inner = { __html: render(h('head', null, head)) + html }
  return render(h('html', { lang: lang + dialect, dangerouslySetInnerHTML: inner }))
}

/** The spans of highlighting are most of a blog's tags, and each takes Pagefind time. */
function uncoloured(code: string): string {
  return code.replace(/<\/?span\b[^<>]*>/g, '')
}

function checked<T extends { errors: string[] }>(reply: T): T {
  if (reply.errors.length) throw new Error(`Pagefind failed: ${reply.errors.join(' ')}`)
  return reply
}
