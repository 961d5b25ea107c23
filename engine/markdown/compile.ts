import { readFileSync, statSync } from 'node:fs'
import type { Blog } from '../config/index.ts'
import type { Problem } from '../problems/index.ts'
import type { Page } from '../site/index.ts'
import { cleanObsidianProperties, renderBody } from './body/index.ts'
import type { Compiled, PostCache } from './cache.ts'
import { isMissingFileError, OUTSIDE_REMEDY, realFile } from './files.ts'
import type { CompiledFile } from './modules.ts'
import { dueTime, MAX_SOURCE_BYTES, readSource, type Source } from './source/index.ts'

/** Compiles one Markdown file. Errors in the file are returned as problems, and never thrown. */
export async function compile(file: string, blog: Blog, cache: PostCache): Promise<CompiledFile> {
  const bytes = readBytes(file, blog)
  const compiled: Compiled = Array.isArray(bytes)
    ? { problems: bytes, dependencies: [] }
    : await cache.get(file, bytes, () => render(bytes, file, blog))
  const { post, problems, dependencies, lookups, expires = Infinity } = compiled

  const due = post && !post.held ? dueTime(post) : 0
  const isScheduled = post && due > Date.now()
  const current: Page | undefined = isScheduled ? { ...post, held: 'scheduled' } : post
  return {
    post: current,
    problems,
    dependencies,
    lookups,
    answers: lookups,
    expires: isScheduled ? Math.min(due, expires) : expires,
  }
}

async function render(bytes: Uint8Array, file: string, blog: Blog): Promise<Compiled> {
  const { source, problems } = readSource(bytes, file, blog.settings)
  if (!source) return { problems, dependencies: [] }
  const compiled = await renderPost(source, file, blog)
  return { ...compiled, problems: [...problems, ...compiled.problems] }
}

/** Makes the post of a file whose front matter has been read. The problems are those of its text. */
export async function renderPost(
  read: Source,
  file: string,
  blog: Blog,
): Promise<Compiled & { post: Page }> {
  const source = blog.settings.markdown.obsidian ? cleanObsidianProperties(read) : read

  const {
    dependencies,
    lookups,
    expires,
    problems: bodyProblems,
    ...text
  } = await renderBody(source, file, blog)
  // These keys were only input for rendering the body, so they are left out of the post.
  const {
    name: _name,
    body: _body,
    bodyLine: _line,
    transcript: _transcript,
    chapters: _chapters,
    imageAlt: _alt,
    draft,
    ...keys
  } = source
  // Keep `file` first: a leading spread gives each post its own hidden class in V8, which is slow.
  const post: Page = {
    file,
    ...keys,
    ...text,
    image: text.image,
    audio: text.audio,
    id: source.id ?? blog.urls.id(source.path),
    held: draft ? 'draft' : undefined,
  }
  // Unfinished work in a draft must not keep the rest of the blog from being published.
  const asWarnings = bodyProblems.map((problem): Problem => ({ ...problem, severity: 'warning' }))
  return {
    post,
    dependencies,
    lookups,
    expires,
    problems: source.draft ? asWarnings : bodyProblems,
  }
}

/** The file's bytes, or the reasons why it cannot be read. A deleted file gives no problems. */
function readBytes(file: string, blog: Blog): Uint8Array | Problem[] {
  const refuse = (message: string, remedy: string): Problem[] => [
    { severity: 'error', kind: 'unreadable file', file, line: 1, message, remedy },
  ]
  try {
    if (!realFile(file, blog)) {
      return refuse("This is a link to a file outside the blog's folder.", OUTSIDE_REMEDY)
    }
    const absolutePath = `${blog.root}/${file}`
    if (statSync(absolutePath).size > MAX_SOURCE_BYTES) {
      const limit = `${Math.floor(MAX_SOURCE_BYTES / 1e6)} MB`
      return refuse(`This file is over ${limit}.`, 'Split it, or move embedded data to files.')
    }
    return readFileSync(absolutePath)
  } catch (error) {
    if (isMissingFileError(error)) return []
    const { code } = error as NodeJS.ErrnoException
    return refuse(`This file cannot be read (${code}).`, 'Check its permissions.')
  }
}
