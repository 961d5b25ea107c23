import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { parseRssFeed } from 'feedsmith'
import sharp from 'sharp'
import { listFiles, makeBlog, post, type ScratchBlog, snapshot, VITE } from '../support/blog.ts'

let blog: ScratchBlog
test.afterEach(() => blog.remove())

const dated = (title: string, more = {}, body?: string) =>
  post({ title, date: '2024-03-01', ...more }, body)
const picture = (background: string) =>
  sharp({ create: { width: 40, height: 30, channels: 3, background } })
    .png()
    .toBuffer()

test('nothing of a draft or a scheduled post is in dist/, even if it was published before', async () => {
  const secret = (more) =>
    dated('Secret', { tags: ['secrettag'], ...more }, '![secret](secret.png)')
  blog = makeBlog(
    {
      'content/posts/open.md': dated('Open'),
      'content/posts/secret-one.md': secret({ aliases: ['/secret-alias/'] }),
      'content/posts/secret-two.md': secret({}),
      'content/posts/secret.png': await picture('red'),
    },
    { socialCards: true },
  )
  const traces = () =>
    blog.built().filter((file) => /secret/i.test(file + blog.read(`dist/${file}`)))
  await blog.build()
  expect(traces().length).toBeGreaterThan(5)

  blog.write({
    'content/posts/secret-one.md': secret({ aliases: ['/secret-alias/'], draft: true }),
    'content/posts/secret-two.md': secret({ date: '2999-01-01' }),
  })
  const output = await blog.build()
  expect(traces()).toEqual([])
  expect(fs.readdirSync(blog.at('dist/posts'))).toEqual(['open'])
  expect(output.trim()).toMatch(/^Built 1 post, .* Held back 1 draft and 1 scheduled post\.$/)
})

test('a failed build reports every problem without a stack trace and leaves dist/ alone', async () => {
  blog = makeBlog({ 'content/posts/good.md': dated('Good'), 'public/note.txt': 'old' })
  await blog.build()
  const before = snapshot(blog.at('dist'))

  blog.write({
    'public/note.txt': 'new',
    'content/posts/day.md': dated('Day', { date: '2024-02-30' }),
    'content/posts/out.md': dated('Out', { permalink: '/../../out/' }),
    'content/posts/over.md': dated('Over', { permalink: '/feed.xml' }),
    'content/posts/under.md': dated('Under', { aliases: ['/atom.xml/x/'] }),
    'content/posts/twin.md': dated('Twin', { permalink: '/posts/GOOD/' }),
    'content/posts/id-a.md': dated('A', { id: 'same' }),
    'content/posts/id-b.md': dated('B', { id: 'SAME' }),
  })
  const content = snapshot(blog.at('content'))
  const { code, output } = await blog.tryBuild()
  expect(code).toBe(1)
  for (const place of ['day.md:3', 'out.md:4', 'over.md:4', 'under.md:4']) {
    expect(output).toContain(`content/posts/${place}`)
  }
  expect(output).toMatch(/(twin\.md.*good\.md|good\.md.*twin\.md)/)
  expect(output).toMatch(/id-b\.md:4.*id-a\.md/)
  expect(output).not.toMatch(/^\s+at /m)
  expect(snapshot(blog.at('dist'))).toEqual(before)
  expect(snapshot(blog.at('content'))).toEqual(content)

  blog.configure({ titel: 'Typo' })
  const second = await blog.tryBuild()
  expect(second.output).toMatch(/blog\.config\.ts:\d+ +"titel" is not a setting/)
  expect(second.output).not.toMatch(/^\s+at /m)
  expect(snapshot(blog.at('dist'))).toEqual(before)
})

test('a template that throws leaves dist/ alone', async () => {
  blog = makeBlog({ 'content/posts/good.md': dated('Good') })
  await blog.build()
  const before = snapshot(blog.at('dist'))
  blog.write({
    'src/index.tsx': `export default () => [
      { path: '/', render: () => 'new' },
      { path: '/bad/', render() { throw new Error('Out of tea') } },
    ]`,
  })
  const output = expect.stringMatching(/src\/index\.tsx:3 +Out of tea/)
  expect(await blog.tryBuild()).toEqual({ code: 1, output })
  expect(snapshot(blog.at('dist'))).toEqual(before)
})

test('a template that throws as it loads, or deep in the theme, is named with its line', async () => {
  blog = makeBlog({ 'content/posts/good.md': dated('Good') })
  const layout = blog.read('src/parts/layout.tsx')
  for (const place of ['/** The frame of every page. */', '  const here =']) {
    const line = layout.slice(0, layout.indexOf(place)).split('\n').length
    blog.write({ 'src/parts/layout.tsx': layout.replace(place, `JSON.parse('tea')\n$&`) })
    expect((await blog.tryBuild()).output).toContain(`src/parts/layout.tsx:${line} `)
  }
})

test('a post that links to a file outside the blog is refused', async () => {
  test.skip(process.platform === 'win32', 'Making a link needs extra rights on Windows.')
  blog = makeBlog({ 'content/posts/good.md': dated('Good') })
  const other = makeBlog({ 'private.md': dated('Private') })
  fs.symlinkSync(other.at('private.md'), blog.at('content/posts/link.md'))
  fs.symlinkSync(blog.at('content'), blog.at('content/posts/loop'))
  const { code, output } = await blog.tryBuild().finally(other.remove)
  expect(code).toBe(1)
  expect(output).toMatch(/1 error\s+content\/posts\/link\.md:1 .*outside the blog/)
})

test("the owner's page or file replaces one that the theme makes up", async () => {
  blog = makeBlog({
    'content/archive.md': post({ title: 'My own archive' }),
    'public/404.html': 'Lost',
  })
  await blog.build()
  expect(blog.read('dist/archive/index.html')).toContain('My own archive')
  expect(blog.read('dist/404.html')).toBe('Lost')
})

test('the placeholder url builds, with a warning about the feed', async () => {
  blog = makeBlog({}, { url: 'https://example.com/' })
  expect(await blog.build()).toMatch(/blog\.config\.ts:3 .*not fit to publish/)
  expect(parseRssFeed(blog.read('dist/feed.xml')).title).toBe('Test Blog')
})

test('SITE_URL and --base move the links and leave the ids', async () => {
  blog = makeBlog({ 'content/posts/tea.md': dated('Tea') })
  const entry = () => parseRssFeed(blog.read('dist/feed.xml')).items[0]
  await blog.build([], { SITE_URL: 'https://preview.test/pr/7' })
  expect(entry().link).toBe('https://preview.test/pr/7/posts/tea/')
  expect(entry().guid.value).toBe('https://blog.test/posts/tea/')
  await blog.build(['--base', '/sub/'])
  expect(entry().link).toBe('https://blog.test/sub/posts/tea/')
  expect(entry().guid.value).toBe('https://blog.test/posts/tea/')
})

test("an output folder outside the blog is not emptied, and the owner's folders are refused", async () => {
  blog = makeBlog({ 'content/posts/tea.md': dated('Tea') })
  const other = makeBlog({ 'out/keep.txt': 'mine' })
  await blog.build(['--outDir', other.at('out')])
  const files = listFiles(other.at('out'))
  await other.remove()
  expect(files).toEqual(expect.arrayContaining(['keep.txt', 'feed.xml', 'posts/tea/index.html']))

  expect((await blog.tryBuild(['--outDir', path.join('content', 'posts')])).code).toBe(1)
  expect(listFiles(blog.at('content'))).toEqual(['posts/tea.md'])
})

test('an address that no file could have is refused before dist/ is touched', async () => {
  blog = makeBlog({ 'content/posts/good.md': dated('Good') })
  await blog.build()
  const before = snapshot(blog.at('dist'))
  const style = blog.built().find((file) => file.endsWith('.css'))
  blog.write({
    'public/assets': 'A file where the theme has a folder.',
    'content/posts/long.md': dated('Long', { permalink: `/${'x'.repeat(200)}`.repeat(21) }),
    'content/posts/style.md': dated('Style', { permalink: `/${style}/` }),
  })
  const { output } = await blog.tryBuild()
  expect(output.match(/(?<=^ +)(content|public)\S+/gm)).toEqual([
    'content/posts/long.md:4',
    'content/posts/style.md:4',
    'public/assets',
  ])
  expect(snapshot(blog.at('dist'))).toEqual(before)
})

test('a link in public/ that leads back to it is not followed for ever', async () => {
  blog = makeBlog({ 'public/note.txt': 'Once.' })
  fs.symlinkSync(blog.at('public'), blog.at('public/loop'), 'junction')
  await blog.build()
  expect(blog.built().filter((file) => file.endsWith('note.txt'))).toEqual(['note.txt'])
})

test('--watch builds again for a new post, a template and a public file', async () => {
  blog = makeBlog({ 'content/posts/good.md': dated('Good') })
  const { child, output, done } = blog.start([VITE, 'build', '--watch'])
  const read = (file: string) => (fs.existsSync(blog.at(file)) ? blog.read(file) : '')
  try {
    await expect.poll(output).toContain('Built 1 post')
    // Saved again and again, because nothing tells when the watcher has started.
    for (const [file, text, built, wanted] of [
      ['content/posts/new.md', dated('Fresh'), 'feed.xml', 'Fresh'],
      [
        'src/menu.ts',
        blog.read('src/menu.ts').replace('words.archive', "'Attic'"),
        'index.html',
        'Attic',
      ],
      ['public/note.txt', 'Note', 'note.txt', 'Note'],
    ]) {
      await expect(() => {
        blog.write({ [file]: text })
        expect(read(`dist/${built}`)).toContain(wanted)
      }).toPass({ intervals: [2000], timeout: 30_000 })
    }
  } finally {
    child.kill()
    await done
  }
})

test('a menu link is read from the top of the blog, and a dead one is named', async () => {
  const menu = ['now/', '/nwo/', 'mailto:a@blog.test'].map((link) => ({ text: link, link }))
  blog = makeBlog(
    { 'content/now.md': post({ title: 'Now' }) },
    { url: 'https://blog.test/b/', menu },
  )
  const output = await blog.build()
  expect(output.match(/(?<=blog\.config\.ts:\d+ +)".*nowhere/g)).toEqual(['"/nwo/" leads nowhere'])
  expect(blog.read('dist/archive/index.html')).toContain('href="/b/now/"')
})
