// The engine as a blog receives it: the tarball of the package `feedleaf`, in vendor/.
//
// It is built from engine/ when first needed, and cached in creator/packed/. A packed creator ships
// with that folder filled (see prepare.mjs), so only a clone ever has to build.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { findPackage, installOwnPackages } from './load.mjs'
import { listOwnFiles, PACKAGE, PACKAGE_ROOT, readOwnFile } from './own-package.mjs'
import { commandLine } from './package-manager.mjs'

/**
 * @typedef {object} EngineTarball
 * @property {string} file Its path in the blog.
 * @property {Buffer} data
 */

export const ENGINE_PACKAGE = 'feedleaf'
/** Matches the `file` of any release. */
export const TARBALL_PATH = /^vendor\/feedleaf-\d[\w.-]*-[\da-f]{8}\.tgz$/

const CACHE = path.join(PACKAGE_ROOT, 'creator/packed')
const BUILD_OUTPUT = ['engine/dist', 'engine/types', 'engine/node_modules']

/** @returns {EngineTarball} */
export function engineTarball() {
  const names = [...listOwnFiles('engine', BUILD_OUTPUT), ...listOwnFiles('docs'), 'tsconfig.json']
  const sources = new Map(names.map((name) => [name, readOwnFile(name)]))
  const cacheKey = shortHash(
    JSON.stringify([PACKAGE.devDependencies, [...sources].map(([n, d]) => [n, shortHash(d)])]),
  )
  const data = readCache(cacheKey) ?? writeCache(cacheKey, build(sources))
  // Lock files pin a tarball's checksum to its path, so different bytes need a different name.
  return { file: `vendor/feedleaf-${PACKAGE.version}-${shortHash(data)}.tgz`, data }
}

/**
 * Builds in a temporary folder, so that the result depends on `sources` alone and several
 * processes can build at once.
 * @param {Map<string, Buffer>} sources
 */
function build(sources) {
  const { dependencies, devDependencies } = JSON.parse(String(sources.get('engine/package.json')))
  installOwnPackages([
    'vite',
    'typescript',
    ...Object.keys({ ...dependencies, ...devDependencies }),
  ])
  console.error('Building the engine...')
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'feedleaf-engine-')))
  try {
    for (const [name, data] of sources) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true })
      fs.writeFileSync(path.join(folder, name), data)
    }
    fs.symlinkSync(String(findPackage('vite')), path.join(folder, 'node_modules'), 'junction')

    const cwd = path.join(folder, 'engine')
    // Not through `prepack`, which an owner's ignore-scripts setting would skip in silence.
    run({ command: process.execPath, args: ['build.mjs', '--types'], shell: false }, cwd)
    // Under `npm pack` or `npm publish`, this npm would inherit their options.
    const flags = ['--ignore-scripts', '--dry-run=false', '--pack-destination=.']
    run(commandLine('npm', ['pack', ...flags]), cwd)
    const tarball = fs.readdirSync(cwd).find((name) => name.endsWith('.tgz'))
    return fs.readFileSync(path.join(cwd, String(tarball)))
  } finally {
    fs.rmSync(folder, { recursive: true, maxRetries: 5 })
  }
}

/**
 * @param {ReturnType<typeof commandLine>} commandLine
 * @param {string} cwd
 */
function run({ command, args, shell }, cwd) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, shell })
  if (status === 0) return
  throw new Error(`The engine could not be built.\n${error?.message ?? `${stdout}${stderr}`}`)
}

/**
 * A cached file's name ends with its checksum, so a half-written one is ignored.
 * @param {string} key
 */
function readCache(key) {
  for (const name of cachedNames().filter((each) => each.startsWith(key))) {
    const data = fs.readFileSync(path.join(CACHE, name))
    if (name === cacheName(key, data)) return data
  }
  return undefined
}

/**
 * @param {string} key
 * @param {Buffer} data
 */
function writeCache(key, data) {
  try {
    const outdated = cachedNames().filter((name) => !name.startsWith(key))
    for (const name of outdated) fs.rmSync(path.join(CACHE, name), { force: true })
    fs.mkdirSync(CACHE, { recursive: true })
    fs.writeFileSync(path.join(CACHE, cacheName(key, data)), data)
  } catch {
    // A read-only clone builds the engine each time.
  }
  return data
}

function cachedNames() {
  return fs.existsSync(CACHE) ? fs.readdirSync(CACHE) : []
}

/**
 * @param {string} key
 * @param {Buffer} data
 */
function cacheName(key, data) {
  return `${key}-${shortHash(data)}.tgz`
}

/** @param {Buffer | string} data */
function shortHash(data) {
  return createHash('sha256').update(data).digest('hex').slice(0, 8)
}
