// Replaces index.ts in the editor. A diagram that cannot be drawn fails no build, so none is tried.
import { DiagramError } from './errors.ts'

export { DiagramError }

export async function drawDiagram(): Promise<never> {
  throw new DiagramError(0, 'The editor draws no diagrams', 'Build the blog.')
}
