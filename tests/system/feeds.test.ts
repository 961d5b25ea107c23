// The sample blog's feeds, read by Debian's programs.
import { execFileSync } from 'node:child_process'
import { expect, test } from '@playwright/test'
import { makeBlog, sampleContent, type ScratchBlog } from '../support/blog.ts'

const FEEDPARSER = `
import feedparser, json, sys
feed = feedparser.parse(sys.argv[1])
entries = [dict(id=each.id, url=each.link, title=each.title) for each in feed.entries]
print(json.dumps(dict(version=feed.version, fault=str(feed.get('bozo_exception', '')), entries=entries)))`

let blog: ScratchBlog
let feeds: string[]
let entries

const run = (program, args) =>
  execFileSync(program, args, {
    cwd: blog.root,
    encoding: 'utf8',
    env: { ...process.env, HOME: blog.root, LC_ALL: 'C.UTF-8' },
  })

test.beforeAll(async () => {
  blog = makeBlog(sampleContent())
  await blog.build()
  feeds = blog.built().filter((file) => /(feed|atom)\.xml$/.test(file))
  entries = JSON.parse(blog.read('dist/feed.json')).items.map(({ id, url, title }) => ({
    id,
    url,
    title,
  }))
  expect(entries.length).toBeGreaterThan(0)
})
test.afterAll(() => blog.remove())

test('xmllint finds every feed well formed, with its entries in place', () => {
  const count = 'count(/rss/channel/item | /*/*[local-name() = "entry"])'
  expect(feeds).toEqual(expect.arrayContaining(['feed.xml', 'atom.xml']))
  for (const file of feeds) {
    expect(Number(run('xmllint', ['--nonet', '--xpath', count, `dist/${file}`]))).toBeGreaterThan(0)
  }
})

test('feedparser reads every feed without a fault, and gets the entries of the JSON feed', () => {
  for (const file of feeds) {
    const read = JSON.parse(run('/usr/bin/python3', ['-c', FEEDPARSER, `dist/${file}`]))
    expect(read).toMatchObject({ fault: '', version: file === 'atom.xml' ? 'atom10' : 'rss20' })
    if (file.startsWith('tags/')) expect(entries).toEqual(expect.arrayContaining(read.entries))
    else expect(read.entries).toEqual(entries)
  }
})

test('newsboat gets every post from the dev server and from the preview', async () => {
  for (const [name, server] of Object.entries({
    dev: await blog.dev(),
    preview: await blog.preview(),
  })) {
    for (const file of ['feed.xml', 'atom.xml']) {
      blog.write({ urls: `${server.url}${file}\n`, config: '' })
      const files = ['-u', 'urls', '-C', 'config', '-c', `${name}-${file}.db`]
      const said = run('newsboat', [...files, '-x', 'reload', 'print-unread'])
      expect(Number.parseInt(said)).toBe(entries.length)
    }
  }
})
