import { type FSWatcher, readdirSync, statSync, watch } from 'node:fs'
import { normalizePath } from 'vite'
import { CONTENT, isGone, isHidden, isWithin } from './files.ts'

/** Linux has no watch for a whole tree, and Windows cannot rename a folder that holds a watch. */
const WATCHES_TREES = process.platform === 'win32' || process.platform === 'darwin'

/**
 * Calls back with each file or folder that changes in content/, and returns a function that stops.
 *
 * Vite's watcher takes a handle on every file, which is slow to start on a large blog, and reports
 * some changes a tenth of a second late. This one hears of a save before the request that follows.
 */
export function watchContent(root: string, onChange: (place: string) => void): () => void {
  const watchers = new Map<string, FSWatcher>()

  function start(folder: string): void {
    try {
      if (!statSync(`${root}/${folder}`).isDirectory()) return
      const watcher = watch(`${root}/${folder}`, { recursive: WATCHES_TREES }, (event, name) => {
        if (name && normalizePath(name).split('/').some(isHidden)) return
        changed(name ? `${folder}/${normalizePath(name)}` : folder, event === 'rename')
      })
      watchers.set(
        folder,
        watcher.on('error', () => stop(folder)),
      )
      if (WATCHES_TREES) return
      for (const entry of readdirSync(`${root}/${folder}`, { withFileTypes: true })) {
        if (entry.isDirectory() && !isHidden(entry.name)) start(`${folder}/${entry.name}`)
      }
    } catch (error) {
      if (!isGone(error)) throw error
    }
  }

  function stop(place: string): void {
    for (const [folder, watcher] of watchers) {
      if (!isWithin(folder, place)) continue
      watcher.close()
      watchers.delete(folder)
    }
  }

  function changed(place: string, isRename: boolean): void {
    // It may be a folder that came, went or was replaced.
    if (isRename && (!WATCHES_TREES || place === CONTENT)) {
      stop(place)
      start(place)
    }
    onChange(place)
  }

  start(CONTENT)
  const top = watch(root, (event, name) => {
    if (name === CONTENT && event === 'rename') changed(CONTENT, true)
  })
  return () => {
    top.close()
    stop(CONTENT)
  }
}
