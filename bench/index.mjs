// npm run bench -- [FOLDER_OF_POSTS] [--runs 5] [--peers Hugo,Eleventy,Astro] [--only shipped,bare,serve,photos,scale]
import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { cpus } from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { feedleaf, HUGO_WITH_SEARCH, makeSite, PEERS, WORK } from './generators.mjs'
import {
  coldBuild,
  deployBuild,
  editedBuild,
  newPostBuild,
  oldEditBuild,
  serve,
} from './measure.mjs'
import { generatedPosts, photoPosts, realPosts } from './posts.mjs'

/** @typedef {import('./generators.mjs').Generator} Generator */
/** @typedef {import('./generators.mjs').Site} Site */
/** @typedef {import('./measure.mjs').Sample} Sample */

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    peers: { type: 'string', default: 'Hugo,Eleventy,Astro' },
    only: { type: 'string', default: 'shipped,bare,serve,photos,scale' },
  },
})
const runs = Number(values.runs)
const parts = values.only.split(',')
const peers = PEERS.filter(({ name }) => values.peers.split(',').includes(name))
const short = generatedPosts(4000)
const blogs = new Map([['4,000 posts', short]])
if (positionals[0]) {
  const posts = await realPosts(path.resolve(process.env.INIT_CWD ?? '', positionals[0]))
  blogs.set(`${posts.length} real posts`, posts)
}

try {
  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, medians of ${runs} runs`,
  )
  const deploy = { 'Fresh checkout with the cache': deployBuild }
  if (parts.includes('shipped')) {
    const others = {
      'After an old edit': oldEditBuild,
      'After a new post': newPostBuild,
      ...deploy,
    }
    compareBuilds('As shipped', [feedleaf(), HUGO_WITH_SEARCH], blogs, others)
  }
  if (parts.includes('bare')) {
    const bare = feedleaf({ search: false, socialCards: false })
    compareBuilds('Search and cards off', [bare, ...peers], blogs)
  }
  if (parts.includes('serve')) await compareServers([feedleaf(), ...peers])
  if (parts.includes('photos')) {
    compareBuilds('Photos', [feedleaf()], new Map([['50 photos', await photoPosts(50)]]), deploy)
  }
  if (parts.includes('scale')) {
    compareBuilds('Scale', [feedleaf()], new Map([['40,000 posts', generatedPosts(40_000)]]))
  }
} finally {
  rmSync(path.join(WORK, 'sites'), { recursive: true, force: true })
}

/**
 * @param {string} title
 * @param {Generator[]} generators
 * @param {Map<string, import('./posts.mjs').Post[]>} subjects
 * @param {Record<string, (site: Site) => Sample>} [others] Further builds of Feedleaf's.
 */
function compareBuilds(title, generators, subjects, others = {}) {
  for (const [index, [label, posts]] of [...subjects].entries()) {
    const sites = generators.map((generator) => makeSite(generator, posts))
    if (index === 0) printHead(title, sites)
    const cold = inTurns(sites, coldBuild)
    printRow(`Cold, ${label}`, cold)
    // A peer whose rebuild is slower than its cold build is given the cold one.
    const edited = inTurns(sites, editedBuild).map((samples, at) =>
      at && timeOf(cold[at] ?? []) < timeOf(samples) ? (cold[at] ?? []) : samples,
    )
    printRow(`After one edit, ${label}`, edited)
    // The peers do the same work whatever has changed.
    for (const [name, build] of Object.entries(others)) {
      printRow(`${name}, ${label}`, [...inTurns(sites.slice(0, 1), build), ...edited.slice(1)])
    }
  }
}

/**
 * The generators take turns, so that a slow minute of the machine falls on all of them.
 * @param {Site[]} sites
 * @param {(site: Site) => Sample} build
 */
function inTurns(sites, build) {
  const rounds = Array.from({ length: runs }, () => sites.map((site) => build(site)))
  return sites.map((_, index) => rounds.flatMap((round) => round[index] ?? []))
}

/** @param {Generator[]} generators */
async function compareServers(generators) {
  const sites = generators.map((generator) => makeSite(generator, short))
  printHead('Dev server, 4,000 posts', sites)
  const results = []
  for (const site of sites) {
    // This first start also warms the cache.
    const { saves, reloads } = await serve(site, 2 * runs + 1)
    const starts = []
    while (starts.length < runs) starts.push((await serve(site, 0)).start)
    results.push({ saves, reloads, starts })
  }
  printRow(
    'Save to feed',
    results.map(({ saves }) => saves),
  )
  printRow(
    'Save to the open page',
    results.map(({ reloads }) => reloads),
  )
  printRow(
    'Start to first feed',
    results.map(({ starts }) => starts),
  )
}

/**
 * @param {string} title
 * @param {Site[]} sites
 */
function printHead(title, sites) {
  console.log()
  for (const {
    name,
    folder,
    version: [command = '', ...args],
  } of sites) {
    console.log(`${name}: ${execFileSync(command, args, { cwd: folder, encoding: 'utf8' }).trim()}`)
  }
  console.log(`\n| ${title} | ${sites.map(({ name }) => name).join(' | ')} |`)
  console.log(`|---|${'---|'.repeat(sites.length)}`)
}

/**
 * Each peer's cell ends with Feedleaf's time as a multiple of the peer's.
 * @param {string} label
 * @param {Sample[][]} columns
 */
function printRow(label, columns) {
  const times = columns.map(timeOf)
  const cells = times.map((ms, index) => {
    if (Number.isNaN(ms)) return ''
    const peak = Math.max(...(columns[index] ?? []).map(({ megabytes = 0 }) => megabytes))
    const time = ms < 100 ? `${ms.toFixed(1)} ms` : `${(ms / 1000).toFixed(2)} s`
    const ratio = index ? ` (${((times[0] ?? NaN) / ms).toPrecision(2)} ×)` : ''
    return `${time}${peak ? `, ${Math.round(peak)} MB` : ''}${ratio}`
  })
  console.log(`| ${label} | ${cells.join(' | ')} |`)
}

/** @param {Sample[]} samples Their median. */
function timeOf(samples) {
  const sorted = samples.map(({ ms }) => ms).sort((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2
}
