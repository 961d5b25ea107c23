// npm run bench -- [FOLDER_OF_POSTS] [--runs 5] [--peers Hugo,Eleventy,Astro] [--only build,serve,real,extras,scale]
import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { cpus } from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { feedleaf, makeSite, PEERS, WORK } from './generators.mjs'
import { coldBuild, editedBuild, serve } from './measure.mjs'
import { generatedPosts, realPosts } from './posts.mjs'

/** @typedef {import('./generators.mjs').Site} Site */
/** @typedef {import('./measure.mjs').Sample} Sample */

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    peers: { type: 'string', default: 'Hugo,Eleventy,Astro' },
    only: { type: 'string', default: 'build,serve,real,extras,scale' },
  },
})
const runs = Number(values.runs)
const parts = values.only.split(',')
const generators = [
  feedleaf(),
  ...PEERS.filter(({ name }) => values.peers.split(',').includes(name)),
]
const short = generatedPosts(4000)

try {
  const sites = generators.map((generator) => makeSite(generator, short))
  printHead(sites)
  if (parts.includes('build')) compareBuilds('4,000 posts', sites)
  if (parts.includes('serve')) await compareServers(sites)
  if (parts.includes('real') && positionals[0]) {
    const posts = await realPosts(path.resolve(process.env.INIT_CWD ?? '', positionals[0]))
    compareBuilds(
      `${posts.length} real posts`,
      generators.map((each) => makeSite(each, posts)),
    )
  }
  if (parts.includes('extras')) {
    compareBuilds('4,000 posts, with search', [makeSite(feedleaf({ search: true }), short)])
    compareBuilds('4,000 posts, with social cards', [
      makeSite(feedleaf({ socialCards: true }), short),
    ])
  }
  if (parts.includes('scale'))
    compareBuilds('40,000 posts', [makeSite(feedleaf(), generatedPosts(40_000))])
} finally {
  rmSync(path.join(WORK, 'sites'), { recursive: true, force: true })
}

/**
 * @param {string} label
 * @param {Site[]} sites
 */
function compareBuilds(label, sites) {
  for (const [name, build] of Object.entries({
    'Cold build': coldBuild,
    'Build after one edit': editedBuild,
  })) {
    // The generators take turns, so that a slow minute of the machine falls on all of them.
    const rounds = Array.from({ length: runs }, () => sites.map((site) => build(site)))
    printRow(
      `${name}, ${label}`,
      sites.map((_, index) => rounds.flatMap((round) => round[index] ?? [])),
    )
  }
}

/** @param {Site[]} sites */
async function compareServers(sites) {
  const [saves, starts] = /** @type {[Sample[][], Sample[][]]} */ ([[], []])
  for (const site of sites) {
    // This first start also warms the cache.
    saves.push((await serve(site, 2 * runs + 1)).saves)
    const samples = []
    while (samples.length < runs) samples.push((await serve(site, 0)).start)
    starts.push(samples)
  }
  printRow('Start to first feed, 4,000 posts', starts)
  printRow('Save to updated feed, 4,000 posts', saves)
  const small = makeSite(feedleaf(), generatedPosts(40))
  printRow('Save to updated feed, 40 posts', [(await serve(small, 2 * runs + 1)).saves])
}

/** @param {Site[]} sites */
function printHead(sites) {
  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, medians of ${runs} runs`,
  )
  for (const {
    name,
    folder,
    version: [command = '', ...args],
  } of sites) {
    console.log(`${name}: ${execFileSync(command, args, { cwd: folder, encoding: 'utf8' }).trim()}`)
  }
  console.log(`\n| Measure | ${sites.map(({ name }) => name).join(' | ')} |`)
  console.log(`|---|${'---|'.repeat(sites.length)}`)
}

/**
 * Each peer's cell ends with Feedleaf's time as a multiple of the peer's.
 * @param {string} label
 * @param {Sample[][]} columns
 */
function printRow(label, columns) {
  const times = columns.map((samples) => median(samples.map(({ ms }) => ms)))
  const cells = times.map((ms, index) => {
    const peak = Math.max(...(columns[index] ?? []).map(({ megabytes = 0 }) => megabytes))
    const time = ms < 100 ? `${ms.toFixed(1)} ms` : `${(ms / 1000).toFixed(2)} s`
    const ratio = index ? ` (${((times[0] ?? NaN) / ms).toPrecision(2)} ×)` : ''
    return `${time}${peak ? `, ${Math.round(peak)} MB` : ''}${ratio}`
  })
  console.log(`| ${label} | ${cells.join(' | ')} |`)
}

/** @param {number[]} numbers */
function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2
}
