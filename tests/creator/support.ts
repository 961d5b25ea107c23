import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { test as base } from '@playwright/test'
import { transformWithOxc } from 'vite'
import { listFiles, PROJECT } from '../support/blog.ts'

export const CREATOR = path.join(PROJECT, 'create-template.mjs')
export const QUICK = ['--no-install', '--no-git']

type Files = Record<string, string | Uint8Array | null>
export type Scratch = ReturnType<typeof makeScratch>

export const test = base.extend<{ scratch: Scratch }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it.
  scratch: async ({}, use) => {
    const scratch = makeScratch()
    await use(scratch)
    scratch.remove()
  },
})

/** A folder outside the checkout. Every path that it takes is relative to it. */
export function makeScratch() {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'feedleaf creator ')))
  const at = (file: string) => path.resolve(root, file)
  const scratch = {
    at,
    has: (file: string) => fs.existsSync(at(file)),
    read: (file: string) => fs.readFileSync(at(file), 'utf8'),
    json: (file: string) => JSON.parse(scratch.read(file)),
    list: (folder: string) => listFiles(at(folder)),
    /** Every file's bytes, to compare before and after. */
    snapshot: (folder: string) =>
      Object.fromEntries(
        scratch
          .list(folder)
          .map((file) => [file, fs.readFileSync(at(`${folder}/${file}`), 'latin1')]),
      ),
    /** Null deletes a file. */
    write(folder: string, files: Files) {
      for (const [name, data] of Object.entries(files)) {
        const file = at(`${folder}/${name}`)
        fs.mkdirSync(path.dirname(file), { recursive: true })
        if (data === null) fs.rmSync(file)
        else fs.writeFileSync(file, data)
      }
    },
    /** Standard input stays open and silent, so a command that waited for it would hang. */
    start(command: string, args: string[], { cwd = '.', env = {} } = {}) {
      const inherited = Object.entries(process.env).filter(
        ([name]) =>
          !/^(npm_config_(user_agent|local_prefix)|PW_|TEST_|FORCE_COLOR|SITE_URL)/.test(name),
      )
      const child = spawn(command, args, {
        cwd: at(cwd),
        env: { ...Object.fromEntries(inherited), NO_COLOR: '1', ...env },
      })
      let output = ''
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (text) => (output += text))
      return { child, done: once(child, 'close').then(([code]) => ({ code, output })) }
    },
    run: (command: string, args: string[], options = {}) =>
      scratch.start(command, args, options).done,
    /** Throws if the command fails. Resolves with what it printed. */
    async must(command: string, args: string[], options = {}) {
      const { code, output } = await scratch.run(command, args, options)
      if (code !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${output}`)
      return output
    },
    create: (args: string[], env = {}) => scratch.must('node', [CREATOR, ...args], { env }),
    tryCreate: (args: string[], env = {}) => scratch.run('node', [CREATOR, ...args], { env }),
    config: (blog: string) => evaluate(scratch.read(`${blog}/blog.config.ts`)),
    /** Puts a shell script in the place of a program. Returns the environment that finds it. */
    fake(program: string, script: string) {
      scratch.write('.bin', { [program]: `#!/bin/sh\n${script}\n` })
      fs.chmodSync(at(`.bin/${program}`), 0o755)
      return { PATH: at('.bin') + path.delimiter + process.env.PATH }
    },
    remove: () => fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 }),
  }
  return scratch
}

/** The default export of a blog.config.ts. */
export async function evaluate(source: string) {
  const { code } = await transformWithOxc(source, 'blog.config.ts')
  return new Function(code.replace(/^export default/m, 'return'))()
}
