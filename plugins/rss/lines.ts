import { readFileSync } from 'node:fs'

/**
 * Finds the line of a source file on which a piece of its HTML was written. It is given ways to
 * spell the piece, best first. A piece that is asked for again is found further on.
 */
export function lineFinder(file: string): (spellings: string[]) => number | undefined {
  const resumeAt = new Map<string, number>()
  let source: string | undefined
  return (spellings) => {
    source ??= withoutCode(read(file))
    for (const spelling of spellings.filter(Boolean)) {
      const index = source.indexOf(spelling, resumeAt.get(spelling))
      if (index < 0) continue
      resumeAt.set(spelling, index + 1)
      return source.slice(0, index).split('\n').length
    }
    return undefined
  }
}

function read(file: string): string {
  try {
    const bytes = readFileSync(file)
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)]
    return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n')
  } catch {
    return ''
  }
}

/** A tag that Markdown shows as code is not the one that is looked for. */
function withoutCode(markdown: string): string {
  const code = /^ *(`{3,}|~{3,})[^]*?^ *\1|`[^`\n]+`/gm
  return markdown.replace(code, (each) => each.replaceAll('<', ' '))
}
