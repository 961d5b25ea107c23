import { existsSync, readdirSync, statSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import type { Output } from './types.ts'

/** The files in public/, which are published as they are. */
export function publicOutputs(publicDir: string, folder = ''): Output[] {
  if (!publicDir || !existsSync(publicDir)) return []
  return readdirSync(publicDir + folder).flatMap((name) => {
    const file = `${folder}/${name}`
    const stats = statSync(publicDir + file, { throwIfNoEntry: false })
    if (stats?.isDirectory()) return publicOutputs(publicDir, file)
    if (!stats || name === '.DS_Store') return []
    return [{ path: file.normalize(), render: () => readFile(publicDir + file) }]
  })
}
