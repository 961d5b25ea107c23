import { readdirSync, realpathSync, statSync } from 'node:fs'
import { isSourceFile } from './source/index.ts'

export const CONTENT = 'content'

/** The Markdown files at or below `place`. All paths are relative to `root`, with forward slashes. */
export function findSourceFiles(root: string, place = CONTENT, above: string[] = []): string[] {
  try {
    if (!statSync(`${root}/${place}`).isDirectory()) return isSourceFile(place) ? [place] : []
    // A link may lead back to a folder that holds it.
    const real = realpathSync(`${root}/${place}`)
    if (above.includes(real)) return []
    return readdirSync(real, { withFileTypes: true }).flatMap((entry) => {
      const child = `${place}/${entry.name}`
      if (entry.isFile()) return isSourceFile(child) ? [child] : []
      return isHidden(entry.name) ? [] : findSourceFiles(root, child, [...above, real])
    })
  } catch (error) {
    if (isGone(error)) return []
    throw error
  }
}

/** Folders that tools keep among the posts, such as .git and .obsidian. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules'
}

/** Editors and sync tools make and remove files while we look at them. */
export function isGone(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR', 'ELOOP'].includes((error as NodeJS.ErrnoException).code ?? '')
}

export function isWithin(file: string, place: string): boolean {
  return file.startsWith(place) && (file.length === place.length || file[place.length] === '/')
}
