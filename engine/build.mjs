// Compiles the engine into dist/, and with --types its type declarations into types/.
// The repository's npm scripts and tests run this first, so it is never run by hand.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { build } from 'vite'

/** @typedef {Map<string, string | Uint8Array>} Files By relative path, with forward slashes. */

const ENGINE = import.meta.dirname
const PROJECT = path.dirname(ENGINE)

/** Blogs once held these folders in plugins/. Upgraded ones import "feedleaf/released/<folder>". */
const RELEASED_FOLDERS = `cache cards checks config diagrams feeds hosts images look markdown pages
  problems progress reader receive search site sitemap theme urls words`.split(/\s+/)

/** These declare "virtual:look" and "*?picture", for any project that imports feedleaf/theme. */
const AMBIENT_TYPES = ['look/virtual.d.ts', 'theme/pictures.d.ts']

const ENTRIES = {
  index: 'index.ts',
  theme: 'theme/index.ts',
  cli: 'cli/index.ts',
  ...Object.fromEntries(RELEASED_FOLDERS.map((name) => [`released-${name}`, `${name}/index.ts`])),
}

const dist = new Map([
  ...(await compileEngine()),
  ...(await compileReaderView()),
  ...(await compileEditor()),
  ...readFolder(path.join(PROJECT, 'docs'), 'docs/'),
])
writeFolder(path.join(ENGINE, 'dist'), dist)
if (process.argv.includes('--types')) writeFolder(path.join(ENGINE, 'types'), compileTypes())

function compileEngine() {
  return bundle({
    ssr: true,
    target: 'node20.19',
    sourcemap: true,
    rolldownOptions: {
      input: Object.fromEntries(
        Object.entries(ENTRIES).map(([name, file]) => [name, path.join(ENGINE, file)]),
      ),
      // No subfolders: `engineFile` relies on it.
      output: { chunkFileNames: '[name]-[hash].js', minifyInternalExports: false },
    },
  })
}

/** The script of /__feed/, which runs in the browser. */
function compileReaderView() {
  return bundle({
    minify: true,
    rolldownOptions: {
      input: path.join(ENGINE, 'reader/client/index.tsx'),
      output: { entryFileNames: 'reader-view.js' },
    },
  })
}

/**
 * The script of /admin/. It holds the engine's own code for reading and checking a post. To make
 * that run in a browser, Node's APIs are replaced, and so is any x.ts that has an x.browser.ts.
 */
function compileEditor() {
  const inEditor = (/** @type {string} */ file) => path.join(ENGINE, 'editor', file)
  const builtins = inEditor('check/node/builtins.ts')
  const alias = [
    { find: /^(node:)?fs$/, replacement: inEditor('check/node/fs.ts') },
    { find: /^node:path$/, replacement: 'pathe' },
    { find: /^(node:.*|vite)$/, replacement: builtins },
  ]
  /** @type {import('vite').Plugin} */
  const browserFiles = {
    name: 'browser-files',
    enforce: 'pre',
    resolveId(source, importer = '') {
      const file = path.join(importer, '..', source.replace(/\.ts$/, '.browser.ts'))
      return source.endsWith('.ts') && fs.existsSync(file) ? this.resolve(file) : undefined
    },
  }
  return bundle(
    {
      minify: true,
      modulePreload: false,
      license: { fileName: 'editor.LICENSE.txt' },
      rolldownOptions: {
        input: inEditor('client/index.ts'),
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: 'editor.js' },
        transform: { inject: { Buffer: [builtins, 'Buffer'] } },
        // Sveltia comes through an import map. The other two, and the Node APIs that have no
        // replacement, are used only by code that never runs here. Most of that is dropped.
        external: ['@sveltia/cms', 'music-metadata', 'sharp'],
        treeshake: { moduleSideEffects: false },
        shimMissingExports: true,
      },
    },
    // Its warnings are about code that never runs: dropped modules, and gray-matter's engines.
    { resolve: { alias }, plugins: [browserFiles], logLevel: 'error' },
  )
}

/**
 * @param {import('vite').BuildEnvironmentOptions} options
 * @param {import('vite').InlineConfig} [config]
 * @returns {Promise<Files>}
 */
async function bundle(options, config) {
  const { output } = /** @type {import('vite').Rolldown.RolldownOutput} */ (
    await build({
      root: ENGINE,
      configFile: false,
      logLevel: 'warn',
      ...config,
      build: { ...options, write: false },
    })
  )
  return new Map(output.map((file) => [file.fileName, 'code' in file ? file.code : file.source]))
}

/** @returns {Files} */
function compileTypes() {
  const folder = fs.mkdtempSync(path.join(tmpdir(), 'feedleaf-types-'))
  const typescript = path.dirname(createRequire(import.meta.url).resolve('typescript/package.json'))
  try {
    const args = [path.join(typescript, 'bin/tsc'), '-p', ENGINE, '--outDir', folder]
    execFileSync(process.execPath, args, { stdio: ['ignore', 'inherit', 'inherit'] })
    const files = readFolder(folder)
    // tsc copies neither JSON nor declarations that are written by hand.
    for (const name of ['words/languages/en.json', ...AMBIENT_TYPES]) {
      files.set(name, fs.readFileSync(path.join(ENGINE, name)))
    }
    const references = AMBIENT_TYPES.map((name) => `/// <reference path="../${name}" />\n`)
    files.set('theme/index.d.ts', references.join('') + files.get('theme/index.d.ts'))
    return files
  } finally {
    fs.rmSync(folder, { recursive: true })
  }
}

/**
 * @param {string} folder
 * @returns {Files}
 */
function readFolder(folder, prefix = '') {
  return new Map(
    fs
      .readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
      .map((entry) => path.join(entry.parentPath, entry.name))
      .map((file) => [
        prefix + path.relative(folder, file).replaceAll(path.sep, '/'),
        fs.readFileSync(file),
      ]),
  )
}

/**
 * Leaves unchanged files alone, because one test may pack the engine while another is running it.
 * @param {string} folder
 * @param {Files} files
 */
function writeFolder(folder, files) {
  const old = fs.existsSync(folder) ? readFolder(folder) : new Map()
  for (const [name, data] of files) {
    if (old.has(name) && Buffer.from(data).equals(old.get(name))) continue
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true })
    fs.writeFileSync(path.join(folder, name), data)
  }
  for (const name of old.keys()) if (!files.has(name)) fs.rmSync(path.join(folder, name))
}
