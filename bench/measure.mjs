import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs'
import { createServer } from 'node:net'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { chromium } from '@playwright/test'
import { findBrowser } from '../.ci/browser.mjs'
import { WORK } from './generators.mjs'
import { toMarkdown } from './posts.mjs'

/** @typedef {import('./generators.mjs').Site} Site */
/** @typedef {{ ms: number, megabytes?: number }} Sample */

const FEED_ENTRIES = 20
const GIVE_UP_MS = 180_000
const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', ASTRO_DISABLE_UPDATE_CHECK: 'true' }
let edits = 0

/**
 * A build with no cache and no earlier output.
 * @param {Site} site
 */
export function coldBuild(site) {
  setAside(site, ['dist', ...site.caches])
  return editedBuild(site)
}

/**
 * A build as a host makes it: every source file is new, there is no dist/, and the cache is restored.
 * @param {Site} site
 */
export function deployBuild(site) {
  const [content, copy] = [path.join(site.folder, 'content'), path.join(site.folder, 'copy')]
  cpSync(content, copy, { recursive: true })
  setAside(site, ['dist', 'content'])
  renameSync(copy, content)
  return editedBuild(site)
}

/**
 * A build after the oldest post was edited too.
 * @param {Site} site
 */
export function oldEditBuild(site) {
  edit({ ...site, newest: path.join(site.folder, 'content/posts/post-0.md') })
  return editedBuild(site)
}

/**
 * A build after a post was added.
 * @param {Site} site
 */
export function newPostBuild(site) {
  const date = new Date(Date.now() - 1000)
  site.newest = path.join(site.folder, `content/posts/post-${site.count++}.md`)
  writeFileSync(
    site.newest,
    toMarkdown({ title: `New ${site.count}`, date, tags: [], body: 'New.' }),
  )
  return editedBuild(site)
}

/**
 * Moved and not deleted: a file system is slow to make files just after it has freed many.
 * @param {Site} site
 * @param {string[]} names
 */
function setAside(site, names) {
  for (const old of names.map((name) => path.join(site.folder, name)).filter(existsSync)) {
    renameSync(old, path.join(mkdtempSync(path.join(WORK, 'sites', 'old-')), 'old'))
  }
}

/**
 * A build after one edit to the newest post, with whatever the last build left behind.
 * @param {Site} site
 * @returns {Sample}
 */
export function editedBuild(site) {
  const mark = edit(site)
  spawnSync('sync')
  const start = performance.now()
  const run = spawnSync('/usr/bin/time', ['-f', '%M', ...site.build], {
    cwd: site.folder,
    env,
    encoding: 'utf8',
  })
  const ms = performance.now() - start
  if (run.status !== 0)
    throw new Error(`${site.name} failed: ${run.error ?? run.stdout + run.stderr}`)

  const pages = readdirSync(path.join(site.folder, 'dist/posts')).length
  const feed = readFileSync(path.join(site.folder, 'dist/feed.xml'), 'utf8')
  if (pages !== site.count || !isComplete(feed, mark))
    throw new Error(`${site.name} left work undone.`)
  return { ms, megabytes: Number(run.stderr.trim().split('\n').at(-1)) / 1024 }
}

/**
 * Starts the dev server and waits for a complete feed, then saves the newest post `saves` times for
 * the feed, and as often for a browser that shows that post.
 * @param {Site} site
 * @param {number} saves
 * @returns {Promise<{ start: Sample, saves: Sample[], reloads: Sample[] }>}
 */
export async function serve(site, saves) {
  const port = await freePort()
  const [command = '', ...args] = [...site.serve, String(port)]
  const began = performance.now()
  const server = spawn(command, args, { cwd: site.folder, env, stdio: 'ignore' })
  const closed = once(server, 'close')
  try {
    const start = { ms: (await feedShows(port, '')) - began }
    const samples = []
    while (samples.length < saves) {
      // A writer's pause, in which the server finishes with the last save.
      await sleep(1500)
      const saved = performance.now()
      samples.push({ ms: (await feedShows(port, edit(site))) - saved })
    }
    await sleep(1500)
    return { start, saves: samples, reloads: saves ? await followPage(site, port, saves) : [] }
  } finally {
    server.kill('SIGKILL')
    await closed
  }
}

/**
 * Times each save until an open page has parsed the new text.
 * @param {Site} site
 * @param {number} port
 * @param {number} saves
 * @returns {Promise<Sample[]>}
 */
async function followPage(site, port, saves) {
  const browser = await chromium.launch({ executablePath: findBrowser() })
  try {
    const page = await browser.newPage()
    await page.addInitScript(() => {
      document.addEventListener('readystatechange', () => {
        if (document.readyState === 'interactive')
          console.log(Date.now(), document.body.textContent)
      })
    })
    await page.goto(`http://127.0.0.1:${port}/posts/${path.parse(site.newest).name}/`)
    const samples = []
    while (samples.length < saves) {
      await sleep(2000)
      const saved = Date.now()
      const mark = edit(site)
      const predicate = (/** @type {{ text(): string }} */ said) => said.text().includes(mark)
      // A server that does not reload the page gets no figure.
      const shown = await page.waitForEvent('console', { predicate }).catch(() => undefined)
      if (!shown) return []
      samples.push({ ms: Number.parseInt(shown.text()) - saved })
    }
    return samples
  } finally {
    await browser.close()
  }
}

/** @param {Site} site */
function edit(site) {
  const mark = `edit${++edits}x`
  appendFileSync(site.newest, `\n${mark}\n`)
  return mark
}

/**
 * @param {string} feed
 * @param {string} mark
 */
function isComplete(feed, mark) {
  return feed.split('<item>').length - 1 === FEED_ENTRIES && feed.includes(mark)
}

/**
 * @param {number} port
 * @param {string} mark
 * @returns {Promise<number>} When the feed first had it.
 */
async function feedShows(port, mark) {
  const start = performance.now()
  while (performance.now() - start < GIVE_UP_MS) {
    const response = fetch(`http://127.0.0.1:${port}/feed.xml`)
    const feed = await response.then((each) => each.text()).catch(() => '')
    if (isComplete(feed, mark)) return performance.now()
    // Asking less often as time passes leaves the cores to the server, and errs by at most 3%.
    await sleep((performance.now() - start) * 0.03)
  }
  throw new Error(`The feed on port ${port} never showed "${mark}".`)
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address())
  await once(server.close(), 'close')
  return port
}
