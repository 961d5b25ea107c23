import type { ScratchBlog } from '../support/blog.ts'

/** Runs what `npm run check` runs. */
export async function check(blog: ScratchBlog, flags: string[] = [], env = {}) {
  const { code, output } = await blog.run(['plugins/command.mjs', 'checks', ...flags], env)
  const [above, below = ''] = output.split(/^\d+ errors?$/m)
  return { code, output, warnings: problemsIn(above), errors: problemsIn(below) }
}

/** Each problem that has a file and line, as [place, text], in the order of their places. */
export function problemsIn(output: string) {
  return [...output.matchAll(/^ {2}(\S+:\d+) {2}(.*)$/gm)]
    .map(([, place, text]) => [place, text])
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
}
