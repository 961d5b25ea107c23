import path from 'node:path'
import { normalizePath, type Plugin, type Rolldown } from 'vite'
import type { Blog } from '../config/index.ts'
import { type Progress, showProgress } from '../progress/index.ts'
import { escapeRegExp } from '../regexp/index.ts'
import { clearContentIndex } from './body/index.ts'
import { openPostCache, type PostCache } from './cache.ts'
import {
  codeFile,
  invalidateFile,
  INLINE_CODE_ID,
  type InlineCode,
  inlineCodeOf,
} from './code-modules.ts'
import { compile } from './compile.ts'
import { CONTENT, findSourceFiles, isWithin } from './files.ts'
import { type LiveModules, liveModules } from './live.ts'
import {
  type CompiledFile,
  type ContentMeta,
  type ContentModule,
  fileOfModule,
  moduleId,
} from './modules.ts'
import { isSourceFile } from './source/index.ts'
import { checkTransform } from './transform-check.ts'
import { watchContent } from './watch.ts'

/** In a build, this module imports every Markdown file and so brings them into the graph. */
const ENTRY = '\0feedleaf:content'
/** One save often causes several file events. */
const DEBOUNCE_MS = 15

/** Lets other plugins read the content, and react to changes, on the dev server. */
export interface MarkdownApi {
  /** Every Markdown module, up to date. It is the same array for as long as nothing has changed. */
  modules(): Promise<ContentModule[]>
  /** Calls back soon after anything in content/ or public/ has changed. */
  onChange(listener: () => void): void
  /** The source of a module, if it is a <script> or <style> written inside a post. */
  inlineCode(id: string): InlineCode | undefined
}

export interface ContentApi extends MarkdownApi {
  /** Matches the id of every module in content/. */
  idPattern: RegExp
  /** For a `transform` hook, which passes its `this`. Undefined if the module is not Markdown. */
  compile(id: string, context: Emitter): Promise<CompiledFile | undefined>
}

export type ContentPlugin = Plugin & { api: ContentApi }
type Emitter = Pick<Rolldown.PluginContext, 'emitFile'>

/**
 * Brings every Markdown file in content/ into Vite's module graph, and watches them in dev. It has
 * no `transform` hook: the blog's own plugins/transform.ts adds one, which calls `api.compile`.
 */
export function contentPlugin(blog: Blog): ContentPlugin {
  const { root } = blog
  const folder = `${root}/${CONTENT}`
  const inContent = new RegExp(`^${escapeRegExp(folder)}/`)
  const isModule = (id: string): boolean => isSourceFile(fileOfModule(root, id))
  const listeners: (() => void)[] = []
  const inline = new Map<string, InlineCode | undefined>()
  const inlineCode = (id: string): InlineCode | undefined => inline.get(id.replace(/\?.*/, ''))
  const filter = { id: [inContent, INLINE_CODE_ID, /feedleaf:content$/] }
  let cache: PostCache | undefined
  let queue: Promise<CompiledFile | void> = Promise.resolve()
  let live: LiveModules | undefined
  let progress: Progress | undefined
  let stopWatching: (() => void) | undefined

  async function compileModule(id: string, context: Emitter): Promise<CompiledFile | undefined> {
    if (!isModule(id)) return undefined
    // One at a time. Thousands of half-done posts would keep the garbage collector busy.
    const run = (): Promise<CompiledFile> =>
      compile(fileOfModule(root, id), blog, (cache ??= openPostCache(blog)))
    const compiled = await (queue = queue.then(run, run))
    progress?.step()
    for (const code of compiled.post?.code ?? []) {
      const codeId = `${root}/${codeFile(code)}`
      inline.set(codeId, inlineCodeOf(code))
      const name = path.basename(code.file).replace(/\..*/, '')
      if (!live && !compiled.post?.held) context.emitFile({ type: 'chunk', id: codeId, name })
    }
    return compiled
  }

  return {
    name: 'feedleaf:markdown',
    enforce: 'pre',
    api: {
      modules: async () => (await live?.read()) ?? [],
      onChange: (listener) => void listeners.push(listener),
      inlineCode,
      idPattern: inContent,
      compile: compileModule,
    },
    applyToEnvironment: ({ name }) => name === 'client',

    resolveId: {
      filter,
      handler(id) {
        // A browser requests it by a path relative to the blog.
        if (INLINE_CODE_ID.test(id)) return [id, root + id].find(inlineCode)
        return id === ENTRY || isModule(id) ? id : null
      },
    },
    load: {
      filter,
      handler(id) {
        // The transform reads the bytes itself, as they may not be UTF-8.
        if (id !== ENTRY) return isModule(id) ? '' : inlineCode(id)?.text
        const files = findSourceFiles(root)
        progress = showProgress('Reading', files.length)
        return files.map((file) => `import ${JSON.stringify(moduleId(root, file))}`).join('\n')
      },
    },

    buildStart() {
      clearContentIndex(blog)
      if (live) return
      // Each round of `vite build --watch` starts from what is on disk, like any other build.
      cache = undefined
      this.emitFile({ type: 'chunk', id: ENTRY })
    },
    buildEnd(error) {
      progress?.end()
      stopWatching?.()
      cache?.save()
      if (live || error) return
      const ids = [...this.getModuleIds()].filter((id) => inContent.test(id) && isModule(id))
      const metas = ids.map((id) => (this.getModuleInfo(id)?.meta ?? {}) as Partial<ContentMeta>)
      blog.problems.push(...checkTransform(metas))
    },
    // The entry module has no code, so its empty chunk is not published.
    generateBundle(_options, bundle) {
      for (const [name, file] of Object.entries(bundle)) {
        if (file.type === 'chunk' && file.facadeModuleId === ENTRY) delete bundle[name]
      }
    },

    // `watchContent` replaces Vite's watcher for content/, unless the owner has turned on polling.
    config: ({ server }) =>
      server?.watch === null || server?.watch?.usePolling
        ? null
        : { server: { watch: { ignored: [(file) => isWithin(normalizePath(file), folder)] } } },
    configureServer(server) {
      const modules = (live = liveModules(blog, server.environments.client))
      let timer: NodeJS.Timeout | undefined
      function changed(entryPath: string): void {
        modules.markChanged(entryPath)
        for (const each of Object.values(server.environments)) invalidateFile(each, root, entryPath)
        clearTimeout(timer)
        timer = setTimeout(() => listeners.forEach((listener) => listener()), DEBOUNCE_MS)
      }

      const stop = watchContent(blog, changed)
      stopWatching = () => (stop(), clearTimeout(timer))
      server.watcher.on('all', (_event, file) => {
        const entryPath = normalizePath(path.relative(root, file))
        if (isWithin(entryPath, CONTENT) || isWithin(entryPath, 'public')) changed(entryPath)
        else modules.markChanged(entryPath)
      })
      // Ctrl+C runs no hook, so save the cache soon after the first load instead.
      server.httpServer?.once('listening', () => {
        const save = (): unknown => setTimeout(() => cache?.save(), 500).unref()
        modules.read().then(save, save)
      })
    },
  }
}
