import { readHost } from '../answers.mjs'
import { install, managerOf } from '../package-manager.mjs'
import { readRecord, RECORD_FILE, recordText } from '../record.mjs'
import { PACKAGE, releaseFor } from '../release.mjs'
import { openFolder } from './blog-folder.mjs'
import { planFiles } from './files.mjs'
import { isOlder, planManifest, readManifest } from './manifest.mjs'

/**
 * @typedef {import('./files.mjs').Step} Step
 * @typedef {import('../release.mjs').Release} Release
 * @typedef {ReturnType<typeof openFolder>} Folder
 */

/**
 * @param {string} root
 * @param {import('../flags.mjs').Flags} flags
 */
export async function upgrade(root, flags) {
  const folder = openFolder(root)
  const given = readRecord(folder.read)
  if (isOlder(PACKAGE.version, given.version)) {
    throw new Error(
      `This blog has Feedleaf ${given.version}, which is newer than ${PACKAGE.version}. Run create-feedleaf@latest.`,
    )
  }
  const manifest = folder.read('package.json')
  if (!manifest) throw new Error('There is no package.json here. Restore it from git or a backup.')
  const manager = managerOf(root, readManifest(manifest).packageManager)
  const host = readHost(flags.host ?? given.host)
  const coming = releaseFor({ name: given.name, host, manager })

  const steps = planFiles(given.files, coming.files, folder.read)
  const code = codeAfter(steps, folder)
  /** @param {string} name */
  const isUsed = (name) => code.some((text) => new RegExp(`['"]${name}['"/]`).test(text))
  steps.push(...planManifest(manifest, given.package, coming.package, isUsed))

  console.log(`Feedleaf ${given.version} to ${coming.version}\n\n${describe(steps)}\n`)
  if (flags['dry-run']) return console.log('This was a dry run: nothing was changed.')

  apply(steps, folder, given, coming)
  // Also when nothing changed, since an earlier run may have been stopped at this point.
  const isDone = flags['no-install'] || (await install(root, manager))
  console.log(closingWords(steps, given, coming))
  if (!isDone) throw new Error(`"${manager.name} install" failed. Mend what it reports and run it.`)
}

/**
 * Can be stopped anywhere: the record says first what is about to be written, and last that it was.
 * @param {Step[]} steps
 * @param {Folder} folder
 * @param {Release} given
 * @param {Release} coming
 */
function apply(steps, folder, given, coming) {
  const pending = steps.flatMap(({ file, write }) => {
    const base = coming.files.get(file)
    return base && write?.to === file ? [{ file, result: write.data, base }] : []
  })
  folder.write(RECORD_FILE, recordText(given, pending))
  for (const { action, file, write } of steps) {
    if (action === 'remove') folder.remove(file)
    if (write) folder.write(write.to, write.data)
  }
  folder.write(RECORD_FILE, recordText(coming))
}

/**
 * The text of each script and stylesheet, as it will be once the steps are taken.
 * @param {Step[]} steps
 * @param {Folder} folder
 */
function codeAfter(steps, folder) {
  return folder.listCode().map((file) => {
    const step = steps.find((each) => each.file === file)
    if (step?.action === 'remove') return ''
    return String(step?.write?.to === file ? step.write.data : folder.read(file))
  })
}

/** @param {Step[]} steps */
function describe(steps) {
  const lines = steps.map(
    ({ action, file, note }) => `  ${action.padEnd(9)}${file}${note ? `  (${note})` : ''}`,
  )
  return lines.join('\n') || '  Every file is up to date.'
}

/**
 * @param {Step[]} steps
 * @param {Release} given
 * @param {Release} coming
 */
function closingWords(steps, given, { version, host }) {
  const lines = [`This blog now has Feedleaf ${version}.`]
  const conflicts = steps.filter(({ action }) => action === 'conflict')
  if (conflicts.length) {
    lines.push(
      'These could not be merged. Carry what you want into your file, then delete the new one:',
      ...conflicts.map(({ file, write }) => `  ${file}  <-  ${write?.to}`),
    )
  }
  if (host !== given.host) {
    const setting = host === 'none' ? 'remove host from' : `set host: '${host}' in`
    lines.push(`Now ${setting} blog.config.ts, which an upgrade never changes.`)
  }
  return lines.join('\n')
}
