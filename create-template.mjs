#!/usr/bin/env node
// On an older Node, the creator would fail with a message that helps nobody.
if (process.versions.node.localeCompare('20.19', 'en', { numeric: true }) < 0) {
  console.error(`Feedleaf needs Node 20.19 or later, and this is ${process.versions.node}.`)
  process.exitCode = 1
} else {
  const { run } = await import('./creator/index.mjs')
  process.exitCode = await run(process.argv.slice(2))
}
