import { randomUUID } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { SourceMap } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { build, type Rolldown } from 'vite'
import type { Blog } from '../config/index.ts'
import { withPlacedErrors } from './template-errors.ts'
import type { AssetHref, Theme } from './types.ts'

/** Default-exports a `Theme`. It runs in Node, and nothing of it reaches a browser. */
export const THEME = 'src/index.tsx'
/** Each stylesheet and script directly in this folder is bundled for the browser. */
export const ASSETS = 'src/assets'

/**
 * Bundles the templates and imports the result. The dev server's module runner could load them
 * too, but it is slow to start and slows every import that follows it.
 */
export async function loadTheme({ root, urls }: Blog): Promise<Theme> {
  // Inside the blog, so that the bundle finds the blog's packages.
  const outDir = `${root}/node_modules/.vite-temp/theme-${randomUUID()}`
  try {
    await build({
      root,
      base: urls.base,
      configFile: false,
      publicDir: false,
      logLevel: 'silent',
      build: {
        ssr: THEME,
        outDir,
        sourcemap: 'hidden',
        rolldownOptions: { output: { entryFileNames: 'theme.mjs', codeSplitting: false } },
      },
    })
    const file = `${outDir}/theme.mjs`
    const theme: Theme = (await import(pathToFileURL(file).href)).default
    const map = new SourceMap(JSON.parse(readFileSync(`${file}.map`, 'utf8')))
    return withPlacedErrors(theme, { file, map }, root)
  } finally {
    rmSync(outDir, { recursive: true, force: true })
  }
}

export function assetFiles(root: string): string[] {
  const folder = `${root}/${ASSETS}`
  const names = existsSync(folder) ? readdirSync(folder).sort() : []
  return names
    .filter((name) => /^[^.]+\.(s?css|[jt]sx?)$/.test(name))
    .map((name) => `${folder}/${name}`)
}

export function devAssets(blog: Blog): AssetHref {
  const names = assetFiles(blog.root).map((file) => path.basename(file))
  return lookUp(blog, new Map(names.map((name) => [name, `${ASSETS}/${name}`])))
}

export function builtAssets(blog: Blog, bundle: Rolldown.OutputBundle): AssetHref {
  const files = new Map<string, string>()
  for (const file of Object.values(bundle)) {
    const sources = file.type === 'asset' ? file.originalFileNames : [file.facadeModuleId ?? '']
    for (const source of sources) files.set(path.basename(source), file.fileName)
  }
  return lookUp(blog, files)
}

function lookUp({ urls }: Blog, files: Map<string, string>): AssetHref {
  const hrefs = new Map([...files].map(([name, file]) => [name, urls.href(`/${file}`)]))
  return (name) => {
    const href = hrefs.get(name)
    if (href) return href
    throw new Error(
      `A template asks for "${name}", which is no stylesheet or script in ${ASSETS}/.`,
    )
  }
}
