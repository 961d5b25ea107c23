import path from 'node:path'
import { createLogger, type Logger, normalizePath, type Plugin } from 'vite'
import type { Blog } from '../config/index.ts'
import { contentModulesIn, type ContentModule } from '../markdown/index.ts'
import { formatProblems, isError, plural, ProblemsError } from '../problems/index.ts'
import { writeDist } from './dist.ts'
import { planSite } from './plan.ts'
import { assetFiles, builtAssets, loadTheme } from './theme.ts'
import type { Site, Theme } from './types.ts'

const SOURCES = ['', 'content', 'plugins', 'public', 'src']

/** Writes the site straight to dist/: pages have nothing to gain from a pass through the bundler. */
export function buildPages(blog: Blog): Plugin {
  let logger: Logger
  let emptyOutDir: boolean | null | undefined
  let theme: Promise<Theme>
  let modules: ContentModule[]
  let site: Site

  return {
    name: 'feedleaf:pages:build',
    apply: 'build',

    config({ build, logLevel, customLogger }) {
      logger = createLogger(logLevel, { customLogger })
      emptyOutDir = build?.emptyOutDir
      return {
        // Vite would print a line for each feed and asset. The summary takes their place.
        logLevel: logLevel ?? 'warn',
        build: {
          // `writeDist` does these two, once it knows that the build will succeed.
          emptyOutDir: false,
          copyPublicDir: false,
          modulePreload: false,
          reportCompressedSize: false,
          rolldownOptions: { input: assetFiles(blog.root), checks: { pluginTimings: false } },
        },
      }
    },

    configResolved({ root, build }) {
      const [top = ''] = path.relative(root, path.resolve(root, build.outDir)).split(path.sep)
      if (!SOURCES.includes(top.toLowerCase())) return
      const message = `The output folder "${build.outDir}" would replace the blog's own files.`
      const remedy = 'Build into a folder of its own, such as dist.'
      throw new ProblemsError([{ severity: 'error', kind: 'setting', message, remedy }])
    },

    // The bundler wraps errors in its own, with a stack trace. The owner's faults need neither.
    async buildApp(builder) {
      try {
        for (const environment of Object.values(builder.environments))
          await builder.build(environment)
      } catch (error) {
        const causes = (error as { errors?: unknown[] }).errors ?? []
        throw causes.find((cause) => cause instanceof ProblemsError) ?? error
      }
    },

    buildStart() {
      // For `vite build --watch`, which knows only the files that the bundler has read.
      for (const folder of ['content', 'public', 'src']) this.addWatchFile(`${blog.root}/${folder}`)
      theme = loadTheme(blog)
      // It loads while the posts are read, and a failure surfaces where it is awaited.
      theme.catch(() => {})
    },
    buildEnd() {
      modules = contentModulesIn(this)
    },

    generateBundle: {
      order: 'post',
      async handler({ dir = '' }, bundle, isWrite) {
        const routesOf = await theme
        const asset = builtAssets(blog, bundle)
        const bundled = Object.keys(bundle)
        const config = this.environment.getTopLevelConfig()
        const plan = await planSite(blog, config, modules, (each) => routesOf(each, asset), bundled)
        site = plan.site
        for (const problem of plan.problems) blog.problems.push(problem)
        if (blog.problems.some(isError)) throw new ProblemsError(blog.problems)
        if (!isWrite) return

        const folder = normalizePath(path.resolve(blog.root, dir))
        // Vite's own rule: a folder outside the project is emptied only on request.
        const prune = emptyOutDir ?? folder.startsWith(`${blog.root}/`)
        await writeDist(plan.outputs, { folder, prune, bundled })
      },
    },
    writeBundle({ dir = '' }) {
      if (blog.problems.length) logger.warn(`${formatProblems(blog.problems)}\n`)
      logger.info(summary(site, modules, path.relative(blog.root, path.resolve(blog.root, dir))))
    },
  }
}

function summary(site: Site, modules: ContentModule[], folder: string): string {
  const held = (reason: string): number =>
    modules.filter(({ meta }) => meta.post?.held === reason).length
  const made = [
    plural(site.posts.length, 'post'),
    plural(site.pages.length, 'page'),
    plural(site.feeds.length, 'feed'),
  ]
  const waiting = `${plural(held('draft'), 'draft')} and ${plural(held('scheduled'), 'scheduled post')}`
  const seconds = process.uptime().toFixed(1)
  return `Built ${made.join(', ')} into ${folder} in ${seconds} s. Held back ${waiting}.`
}
