import type { SourceMap, SourceMapping } from 'node:module'
import path from 'node:path'
import { normalizePath } from 'vite'
import { ProblemsError } from '../problems/index.ts'
import type { Theme } from './types.ts'

/** A bundled theme, and the way back from its lines to those of its sources. */
export interface Bundle {
  file: string
  map: SourceMap
}

/** Makes what a template throws a problem that names the template's own file and line. */
export function withPlacedErrors(theme: Theme, bundle: Bundle, root: string): Theme {
  function guard<T>(run: () => T): T {
    try {
      return run()
    } catch (error) {
      const place = error instanceof Error && placeOf(error, bundle, root)
      if (!place) throw error
      const [message, remedy] = [`${error.message.replace(/\.$/, '')}.`, 'Mend the template.']
      throw new ProblemsError([{ severity: 'error', kind: 'template', ...place, message, remedy }])
    }
  }
  return (site, asset) =>
    guard(() => theme(site, asset)).map((route) => ({
      ...route,
      render: () => guard(route.render),
    }))
}

function placeOf(
  error: Error,
  { file, map }: Bundle,
  root: string,
): { file: string; line: number } | undefined {
  const frame = error.stack?.split(`/${path.basename(file)}:`)[1]
  const [line, column = 1] =
    frame
      ?.match(/^\d+:\d+/)?.[0]
      .split(':')
      .map(Number) ?? []
  if (!line) return undefined
  const found: Partial<SourceMapping> = map.findEntry(line - 1, column - 1)
  if (!found.originalSource) return undefined
  const source = path.resolve(path.dirname(file), found.originalSource)
  return { file: normalizePath(path.relative(root, source)), line: (found.originalLine ?? 0) + 1 }
}
