// Runs plugins/<name>/command.ts for an npm script. Node 20 cannot read TypeScript, so Vite does.
import path from 'node:path'
import { runnerImport } from 'vite'

const root = path.dirname(import.meta.dirname)
const [name = '', ...args] = process.argv.slice(2)

try {
  const file = path.join(import.meta.dirname, name, 'command.ts')
  /** @type {{ module: { run(args: string[], root: string): Promise<number> } }} */
  const { module } = await runnerImport(file, { root, logLevel: 'error' })
  process.exitCode = await module.run(args, root)
} catch (error) {
  console.error(error)
  process.exitCode = 1
}
