// Reads an old site into the settings and files of a new blog. It writes nothing itself.
import { toConfig } from './config.mjs'
import { HTML, MARKDOWN, OTHER_MARKUP } from './content.mjs'
import { readOldFeed } from './feed-file.mjs'
import { readHugo } from './hugo/index.mjs'
import { readJekyll } from './jekyll/index.mjs'
import { layOut } from './layout.mjs'
import { readMarkdown } from './markdown.mjs'
import { applyOldFeed } from './old-feed.mjs'
import { openFolder } from './read/index.mjs'
import { count, openReport, REPORT_FILE } from './report.mjs'
import { commonPattern, writeWritings } from './writings.mjs'
import { readZola } from './zola/index.mjs'

/**
 * @typedef {import('./layout.mjs').Layout} Layout
 * @typedef {import('./report.mjs').Note} Note
 * @typedef {import('./types.mjs').Site} Site
 */

/**
 * @param {{ from: string, oldFeed?: string }} options
 * @returns {Promise<import('../create.mjs').OldSite>}
 */
export async function readOldSite({ from, oldFeed }) {
  const folder = openFolder(from)
  const { note, finish } = openReport()
  const site =
    readZola(folder, note) ??
    readHugo(folder, note) ??
    readJekyll(folder, note) ??
    readMarkdown(folder)
  if (!site.writings.length) {
    throw new Error(
      `${from} has no posts or pages. Give --from the folder of the old site's sources, not of its built pages.`,
    )
  }
  const ofFeed =
    oldFeed === undefined
      ? adviceOnIds(site, note)
      : applyOldFeed(site, await readOldFeed(oldFeed), note)

  const layout = layOut(site, note)
  const pattern = commonPattern(layout)
  const edited = writeWritings(site, layout, pattern, note)
  const config = toConfig(site, pattern, note)
  noteTheRest(folder, layout, note)

  /** @type {Map<string, import('../new-folder.mjs').Contents>} */
  const files = new Map(
    [...layout.copies].map(([file, old]) => [file, { copyFrom: folder.at(old) }]),
  )
  for (const [writing, file] of layout.writings) {
    files.set(file, edited.get(file) ?? { copyFrom: folder.at(writing.file) })
  }
  const { shown, whole } = finish([summary(site, layout), ofFeed].filter(Boolean).join('\n'))
  if (whole) files.set(REPORT_FILE, whole)
  return { config, files, report: shown }
}

/**
 * @param {Site} site
 * @param {Note} note
 */
function adviceOnIds({ facts, writings }, note) {
  if (!writings.some(({ path }) => path)) {
    return 'Its old addresses and feed ids are not known. If it had readers, move it in with --old-feed.'
  }
  if (!facts.url) {
    note(
      'address',
      '',
      'The settings give no address, so ids may differ from those that subscribers have. --old-feed makes sure.',
    )
  }
  return ''
}

/**
 * Names all that stays behind: writing by its file, and anything else by its folder.
 * @param {import('./read/index.mjs').Folder} folder
 * @param {Layout} layout
 * @param {Note} note
 */
function noteTheRest(folder, { writings, copies, explained }, note) {
  const brought = [...[...writings.keys()].map(({ file }) => file), ...copies.values()]
  const settled = new Set([...brought, ...explained])
  const used = new Set(brought.map((file) => file.split('/')[0]))
  /** @type {Set<string>} */
  const others = new Set()
  for (const file of folder.files.filter((each) => !settled.has(each))) {
    const [top = '', inner] = file.split('/')
    if (inner === undefined || !used.has(top)) others.add(inner === undefined ? top : `${top}/`)
    else if (OTHER_MARKUP.test(file))
      note('left', file, 'Not Markdown. Convert it, and put it in content/.')
    else
      note(
        'left',
        file,
        MARKDOWN.test(file) || HTML.test(file)
          ? 'Not a published post or page.'
          : 'Not published as it is.',
      )
  }
  for (const link of folder.links)
    note('left', link, 'A link that leads out of the old site, or nowhere.')
  if (others.size) note('left', '', `Settings, theme and other files: ${[...others].join(', ')}`)
}

/**
 * @param {Site} site
 * @param {Layout} layout
 */
function summary({ generator }, { writings, copies }) {
  const kinds = [...writings.keys()].map(({ kind, isDraft }) => (isDraft ? 'draft' : kind))
  const counts = ['post', 'page', 'draft'].map((kind) =>
    count(kinds.filter((each) => each === kind).length, kind),
  )
  return `Moved in from ${generator}: ${counts.join(', ')} and ${count(new Set(copies.values()).size, 'other file')}.`
}
