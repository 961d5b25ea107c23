// Each example runs on its own Vite, in a scratch copy beside an unchanged plugins/rss.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { promisify, stripVTControlCharacters } from 'node:util'
import { expect, test } from '@playwright/test'
import { parseRssFeed } from 'feedsmith'
import { faultsOf } from '../rss/validator.ts'
import { post, PROJECT } from '../support/blog.ts'

const EXAMPLES = [
  {
    name: 'vitepress',
    bin: 'vitepress/bin/vitepress.js',
    dist: '.vitepress/dist',
    home: 'https://example.org/notes/',
  },
  { name: 'vue', bin: 'vite/bin/vite.js', dist: 'dist', home: 'https://example.org/' },
]
const RSS_PACKAGES = ['feed', 'htmlparser2', 'domhandler', 'dom-serializer']

function copyExample(root, name) {
  function link(packages, from, to) {
    fs.mkdirSync(path.join(to, 'node_modules'))
    for (const each of packages) {
      fs.symlinkSync(
        path.join(from, 'node_modules', each),
        path.join(to, 'node_modules', each),
        'junction',
      )
    }
  }
  const [source, folder] = [PROJECT, root].map((top) => path.join(top, 'examples', name))
  const filter = (file) => !['node_modules', 'dist', 'cache'].includes(path.basename(file))
  fs.cpSync(source, folder, { recursive: true, filter })
  fs.cpSync(path.join(PROJECT, 'plugins/rss'), path.join(root, 'plugins/rss'), { recursive: true })
  const installed = fs.readdirSync(path.join(source, 'node_modules'))
  link(
    installed.filter((each) => !each.startsWith('.')),
    source,
    folder,
  )
  link(RSS_PACKAGES, PROJECT, root)
  return folder
}

for (const { name, bin, dist, home } of EXAMPLES) {
  test(`${name}: the feed is whole in a build and on a cold dev server, and is live`, async ({
    page,
  }) => {
    const root = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'feedleaf-example-')))
    const cwd = copyExample(root, name)
    const command = path.join(cwd, 'node_modules', bin)
    await promisify(execFile)(process.execPath, [command, 'build'], { cwd })
    const built = fs.readFileSync(path.join(cwd, dist, 'feed.xml'), 'utf8')
    expect(await faultsOf(page, built, `${home}feed.xml`)).toEqual([])
    expect(parseRssFeed(built).items).toMatchObject([
      { title: 'Bread', content: { encoded: expect.stringContaining(`<a href="${home}`) } },
      { title: 'Tea', pubDate: 'Fri, 01 Mar 2024 00:00:00 GMT' },
    ])

    const server = spawn(process.execPath, [command, 'dev', '--host', '127.0.0.1'], { cwd })
    const stopped = once(server, 'close')
    try {
      let printed = ''
      server.stdout.on('data', (text) => (printed += stripVTControlCharacters(String(text))))
      await expect.poll(() => printed, { timeout: 60_000 }).toMatch(/Feed: +\S+feed\.xml/)
      const devHome = /Feed: +(\S+)feed\.xml/.exec(printed)[1]
      const served = async () => (await fetch(`${devHome}feed.xml`)).text()
      expect((await served()).replaceAll(devHome, home)).toBe(built)

      await page.goto(parseRssFeed(await served()).items[0].link)
      await expect(page.getByRole('heading', { level: 1 })).toContainText('Bread', {
        timeout: 60_000,
      })

      const titles = async () => parseRssFeed(await served()).items.map(({ title }) => title)
      const write = (slug, title) =>
        fs.writeFileSync(path.join(cwd, `posts/${slug}.md`), post({ title, date: '2024-05-01' }))
      write('jam', 'Jam')
      expect(await titles()).toEqual(['Jam', 'Bread', 'Tea'])
      write('jam', 'Plum jam')
      fs.rmSync(path.join(cwd, 'posts/tea.md'))
      expect(await titles()).toEqual(['Plum jam', 'Bread'])
    } finally {
      server.kill()
      await stopped
      fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 })
    }
  })
}
