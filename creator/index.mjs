// Creating a blog needs no package, so that it starts at once and works in a bare clone.
// Moving in and upgrading need a few, and are loaded only when they are asked for.
import { create } from './create.mjs'
import { readFlags, USAGE } from './flags.mjs'
import { PACKAGE, PACKAGE_ROOT } from './release.mjs'

/**
 * @param {string[]} args
 * @returns {Promise<number>} The exit code.
 */
export async function run(args) {
  try {
    const flags = readFlags(args)
    if (flags.help) console.log(USAGE)
    else if (flags.version) console.log(PACKAGE.version)
    else if (flags.upgrade) await (await import('./upgrade/index.mjs')).upgrade('.', flags)
    else await create(flags)
    return 0
  } catch (caught) {
    const error = /** @type {NodeJS.ErrnoException} */ (caught)
    console.error(`\n${explain(error)}`)
    return error.name === 'AbortError' ? 130 : 1
  }
}

/** @param {NodeJS.ErrnoException} error */
function explain({ name, code, message }) {
  if (name === 'AbortError') return 'Cancelled.'
  if (code !== 'ERR_MODULE_NOT_FOUND') return message
  return `${message}\nRun "npm install --omit=dev" in ${PACKAGE_ROOT} and try again.`
}
