// Traces an address in the built site back to the file in which someone wrote it.
import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { escapeRegExp } from '../../regexp/index.ts'
import { filesIn } from '../files.ts'

export interface Place {
  file: string
  line?: number
}

const TEXT = /\.([cm]?[jt]sx?|s?css|html?|json)$/i

export interface Sources {
  /** The lines of one file that hold any of these spellings of an address. */
  linesIn(file: string, spellings: string[]): number[]
  /** The first place in the theme or the settings that holds one. */
  find(spellings: string[]): Place | undefined
}

export function openSources(root: string): Sources {
  const texts = new Map<string, string[]>()
  let theme: string[] | undefined

  function linesIn(file: string, spellings: string[]): number[] {
    const place = path.join(root, file)
    if (!texts.has(file)) {
      // Dropping NUL bytes makes the ASCII in a UTF-16 file searchable.
      const text = existsSync(place) ? readFileSync(place, 'utf8').replaceAll('\0', '') : ''
      texts.set(file, text.split(/\r\n?|\n/))
    }
    const escaped = spellings.map(escapeRegExp)
    const whole = new RegExp(`(?<![\\w/.-])(\\./)?(${escaped.join('|')})(?![\\w/.-])`)
    return texts.get(file)!.flatMap((line, index) => (whole.test(line) ? index + 1 : []))
  }

  function find(spellings: string[]): Place | undefined {
    theme ??= filesIn(path.join(root, 'src'))
      .map((file) => `src/${file}`)
      .filter((file) => TEXT.test(file))
    for (const file of ['blog.config.ts', ...theme, 'vite.config.ts']) {
      const [line] = linesIn(file, spellings)
      if (line) return { file, line }
    }
    return undefined
  }

  return { linesIn, find }
}
