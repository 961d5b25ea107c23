import { existsSync, readdirSync } from 'node:fs'
import path from 'node:path'
import type { Rolldown } from 'vite'
import type { Blog } from '../config/index.ts'
import type { AssetHref } from './types.ts'

/** Default-exports a `Theme`. It runs in Node, and nothing of it reaches a browser. */
export const THEME = 'src/index.tsx'
/** Each stylesheet and script directly in this folder is bundled for the browser. */
export const ASSETS = 'src/assets'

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
