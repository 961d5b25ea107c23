import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { type Problem, ProblemsError } from '../problems/index.ts'
import { showProgress } from '../progress/index.ts'
import type { Output } from './types.ts'

/** How many outputs are made at once. Images are encoded on other threads meanwhile. */
const AT_ONCE = 4
/** Past this, a changed file is made a second time when it is written instead of held in memory. */
const MAX_HELD_BYTES = 600e6

export interface Dist {
  folder: string
  /** Whether to remove what the site no longer has. */
  prune: boolean
  /** The files that Vite itself is about to write there. */
  bundled: string[]
}

/**
 * Makes the folder hold the outputs. All of them are rendered before any is written, so a failure
 * leaves it as it was. Only files that differ are written, judged by the bytes that are there.
 */
export async function writeDist(outputs: Map<string, Output>, dist: Dist): Promise<void> {
  const { folder } = dist
  const present = new Set(existsSync(folder) ? listFiles(folder) : [])
  const changed = await renderChanged(outputs, folder, present)

  if (dist.prune && present.size) prune(folder, new Set([...outputs.keys(), ...dist.bundled]))
  for (const [file, output] of changed) {
    const target = path.join(folder, file)
    if (!present.has(file)) mkdirSync(path.dirname(target), { recursive: true })
    writeFileSync(target, output instanceof Uint8Array ? output : await output.render())
  }
}

async function renderChanged(
  outputs: Map<string, Output>,
  folder: string,
  present: Set<string>,
): Promise<Map<string, Uint8Array | Output>> {
  const changed = new Map<string, Uint8Array | Output>()
  const problems: Problem[] = []
  const progress = showProgress('Making', outputs.size)
  const waiting = outputs.entries()
  let held = 0

  async function work(): Promise<void> {
    for (const [file, output] of waiting) {
      try {
        const made = await output.render()
        const bytes = typeof made === 'string' ? Buffer.from(made) : made
        progress.step()
        if (present.has(file) && readFileSync(path.join(folder, file)).equals(bytes)) continue
        held += bytes.length
        changed.set(file, held < MAX_HELD_BYTES ? bytes : output)
      } catch (error) {
        if (!(error instanceof ProblemsError)) throw error
        problems.push(...error.problems)
      }
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work)).finally(progress.end)
  if (problems.length) throw new ProblemsError(problems)
  return changed
}

function listFiles(root: string, folder = ''): string[] {
  return readdirSync(path.join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (entry.isFile()) return [folder + entry.name]
    return entry.isDirectory() ? listFiles(root, `${folder}${entry.name}/`) : []
  })
}

/** Removes all but `wanted`, and tells whether the folder is then empty. Like Vite, it spares .git. */
function prune(root: string, wanted: Set<string>, folder = ''): boolean {
  const entries = readdirSync(path.join(root, folder), { withFileTypes: true })
  const kept = entries.filter((entry) => {
    const name = folder + entry.name
    if (name === '.git' || (entry.isFile() && wanted.has(name))) return true
    if (entry.isDirectory() && !prune(root, wanted, `${name}/`)) return true
    rmSync(path.join(root, name), { recursive: true })
    return false
  })
  return kept.length === 0
}
