// Node 20 cannot read TypeScript, so the engine is bundled, and kept until one of its files changes.
// If vite.config.ts imported it directly, Vite would spend half a second on it in every command.
import { createHash, randomUUID } from 'node:crypto'
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'

const PLUGINS = import.meta.dirname
const BUNDLES = path.join(PLUGINS, '../node_modules/.cache/feedleaf/engine')
/** Counted for the process, since Vite makes a new copy of this module at each restart. */
const LOADS = Symbol.for('feedleaf.loads')
/** In the bundle, this gives each module the `import.meta` of its source, wherever the blog is now. */
const PLACE_OF = `function placeOfSource(name) {
  const [path, url] = ['path', 'url'].map((each) => process.getBuiltinModule(each))
  const filename = path.join(new URL(import.meta.url).searchParams.get('plugins'), name)
  return { filename, dirname: path.dirname(filename), url: url.pathToFileURL(filename).href }
}`

/** @returns {Promise<typeof import('./index.ts')>} */
export function loadEngine() {
  return load('index.ts')
}

/**
 * @template T
 * @param {string} name A module in plugins/.
 * @returns {Promise<T>}
 */
export async function load(name) {
  const file = path.join(BUNDLES, `${name.replace(/\W/g, '-')}.mjs`)
  if (!isCurrent(file)) {
    const { code, moduleIds } = await bundle(path.join(PLUGINS, name))
    const sources = moduleIds.filter(path.isAbsolute).map((id) => path.relative(PLUGINS, id))
    // Another command may be reading it.
    const draft = `${file}.${randomUUID()}`
    mkdirSync(BUNDLES, { recursive: true })
    writeFileSync(draft, `//${JSON.stringify([sealOf(code, sources), sources])}\n${code}`)
    renameSync(draft, file)
  }
  // A dev server that restarts must not find the state of the last one. Otherwise the address is
  // the same each time, because Node 22 and later keep compiled code by it.
  const run = (Reflect.get(globalThis, LOADS) ?? 0) + 1
  Reflect.set(globalThis, LOADS, run)
  const query = new URLSearchParams({ plugins: PLUGINS, run })
  return import(`${pathToFileURL(file)}?${query}`)
}

/** @param {string} file */
function isCurrent(file) {
  try {
    const text = readFileSync(file, 'utf8')
    const end = text.indexOf('\n')
    const [seal, sources] = JSON.parse(text.slice(2, end))
    return seal === sealOf(text.slice(end + 1), sources)
  } catch {
    return false
  }
}

/**
 * @param {string} code
 * @param {string[]} sources
 */
function sealOf(code, sources) {
  const hash = createHash('sha1').update(code)
  for (const name of ['load.mjs', ...sources]) hash.update(readFileSync(path.join(PLUGINS, name)))
  return hash.digest('hex')
}

/** @param {string} input */
async function bundle(input) {
  // Vite's own bundler, wherever the package manager has put it.
  const bundler = createRequire(createRequire(import.meta.url).resolve('vite')).resolve('rolldown')
  /** @type {typeof import('vite').Rolldown} */
  const { build } = await import(pathToFileURL(bundler).href)
  /** @type {string[]} */
  let moduleIds = []
  const { output } = await build({
    input,
    platform: 'node',
    tsconfig: false,
    external: /^(?![a-z]:)[\w@]/i,
    transform: { define: { 'import.meta': 'ownPlace' } },
    plugins: {
      name: 'feedleaf:load',
      // The bundle's own list leaves out a module that only re-exports, or whose value is inlined.
      buildEnd() {
        moduleIds = [...this.getModuleIds()]
      },
      transform: {
        filter: { code: 'import.meta.' },
        handler: (code, id) =>
          `const ownPlace = placeOfSource(${JSON.stringify(path.relative(PLUGINS, id))});${code}`,
      },
    },
    write: false,
    output: { codeSplitting: false, comments: false, intro: PLACE_OF },
  })
  return { code: output[0].code, moduleIds }
}
