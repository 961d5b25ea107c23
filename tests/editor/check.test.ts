// The editor refuses a save exactly when it would stop a deploy. The real check is the judge.
import fs from 'node:fs'
import { expect, test } from '@playwright/test'
import { tagPath } from '../../engine/urls/index.ts'
import { check } from '../checks/check.ts'
import { picture } from '../feeds/picture.ts'
import { makeBlog, post, type ScratchBlog, type Server } from '../support/blog.ts'
import { checkSaves } from './session.ts'

const date = '2024-03-01'
const later = '2999-01-01'
const STORY = Array.from({ length: 30 }, (_, mile) => `At mile ${mile} we rested.`).join(' ')
const FILES = {
  'content/about.md': post({ title: 'About' }),
  'content/now.md': post({ title: 'Now' }),
  'content/posts/2023/jam/index.md': post(
    { title: 'Jam', date, tags: ['food', 'jma'], aliases: ['/posts/marmalade/', '/tags/spread/'] },
    '## Plums\n\nText',
  ),
  'content/posts/2022-01-05-toast.md': post(
    { title: 'Toast', date, tags: ['food'] },
    'With [plums](/posts/jam/#plums), [[Thé vert]], [[Unwritten#Part]] and [a dead link](/gone/).',
  ),
  'content/posts/Thé vert.md': post({ title: 'Green tea', date }, '![[Loop]]'),
  'content/posts/moved.md': post({ title: 'Moved', date, id: 'https://blog.test/b/posts/taken/' }),
  'content/posts/Secret Plan.md': post({ title: 'Plan', date, draft: true }, '[Dead](/gone/)'),
  'content/posts/Next Year.md': post({ title: 'Next', date: later }),
  'content/posts/🙂.md': post({ title: 'Smile', date }, 'See [all lakes](/tags/lakes/).'),
  'content/posts/swim.md': post({ title: 'Swim', date, tags: ['lakes'] }),
  'content/posts/trpi.md': post({ title: 'Trpi', date, tags: ['trips'] }, STORY),
  'content/posts/Cup.png': await picture(4, 3),
  'content/posts/raw.heic': fs.readFileSync(`${import.meta.dirname}/photo.heic`),
  'content/posts/id.pem': 'A key',
  'public/cv.pdf': 'A file',
  'public/posts/demo/index.html': '<!doctype html><title>Demo</title>',
  'accepted-problems.txt': 'content/posts/2022-01-05-toast.md -> /gone/\n',
}
const SETTINGS = {
  url: 'https://blog.test/b/',
  markdown: { obsidian: true },
  menu: [{ text: 'Now', link: '/now/' }],
  redirects: { '/me/': '/about/', '/tags/old/': '/', '/posts/left/': '/' },
  editor: { repo: 'http://127.0.0.1:1/you/blog' },
}

/** New posts: the text, the reason for refusing it if there is one, and its keys and file name. */
const NEW_POSTS: [string, RegExp?, object?, string?][] = [
  ['[a](/posts/jam/) [b](/posts/jam/#plums) [c](../toast/) [d](/posts/marmalade/) [[jam#Plums]]'],
  ['[a](/) [b](/archive) [c](/tags/food/) [d](/feed.xml) [e](/cv.pdf) [f](/me/) [g](/about/#Main)'],
  ['[a](https://blog.test/b/about/) [b](https://example.org/gone/) [c](mailto:a@blog.test)'],
  ['[a](/posts/marmalade/#any) [b](/me/#any) [c](/cv.pdf#page=2) [d](/posts/demo/#any)'],
  ['![A cup](cup.png) <img src="Cup.png" alt=""> [Its file](Cup.png) ![[Cup.png]]'],
  ['## Own\n\n[a](#own) [b](#top) note[^1]\n\n[^1]: A note.'],
  ['$$a \\label{one}$$\n\n[a](#one) $\\nope$\n\n```mermaid\nnope\n```\n\n```js\n[a](/gone/)\n```'],
  ['%% private [a](/gone/) %% [[No such note]] [[Secret Plan]]\n\n> [!NOTE]\n> [TOC]'],
  ['<script type="module" src="https://example.org/a.js"></script>\n\n<script>(</script>'],
  ['[Its new tag](/tags/new/), and [its feed](/tags/new/feed.xml)', undefined, { tags: ['New'] }],
  ['[Out by then](/posts/next-year/)', undefined, { date: '2999-02-01' }],
  ['[a](/gone/) ![](raw.heic)\n\n<script type="module">(</script>', undefined, { draft: true }],
  ['Text', undefined, {}, '🙃'],

  ['[a](/gone/)', /leads nowhere/],
  ['[a](example.org)', /leads nowhere/],
  ['[a](/Archive/)', /leads nowhere/],
  ['[a](https://blog.test/b/posts/gone/)', /leads nowhere/],
  ['[a](https://blog.test/b//posts/jam/)', /not part of the blog/],
  ['[a](/posts/jam/#pears)', /section/],
  ['[a](/tags/food/#gone)', /section/],
  ['[a](/tags/Food/)', /leads nowhere/],
  ['[a](/archive/#gone)', /section/],
  ['[a](#gone)', /section/],
  ['[a](/posts/secret-plan/)', /is a draft/],
  ['[a](<Secret Plan.md>)', /is a draft/],
  ['[a](/posts/next-year/)', /scheduled/],
  ['![A pot](pot.png)', /does not exist/],
  ['![A pot]()', /does not exist/],
  ['Text', /does not exist/, { image: 'pot.png' }],
  ['![A pot](file:///pot.png)\n\n<img src="C:\\pot.png" alt="">', /outside the blog/],
  ['![A photo](raw.heic)', /format/],
  ['![A file](/cv.pdf)', /must be a picture/],
  ['<p style="background: url(/b/gone.png)">Text</p>', /leads nowhere/],
  ['[A key](id.pem)', /secrets/],
  ['%% one\n\nText %% two %% three', /not clear/],
  ['%% one\n\nText %% two %% three', /not clear/, { date: later }],
  [`${'> '.repeat(70)}Deep`, /nested too deeply/],
  ['<div>'.repeat(501), /nested over 500/],
  ['```mermaid\nnope\n```\n'.repeat(101), /100 diagrams/],
  ['<script type="module">(</script>', /Only a build/],
  ['<style>@import "./gone.css";</style>', /Only a build/],
  ['![[Thé vert]]', /loop/, {}, 'loop'],
  ['Text', /break the link to .*Unwritten.* in "Toast"/, {}, 'unwritten'],
  ['Text', /taken by .*toast\.md/, {}, 'toast'],
  ['Text', /taken by an alias/, {}, 'marmalade'],
  ['Text', /taken by public/, {}, 'demo'],
  ['Text', /taken by a redirect/, {}, 'left'],
  ['Text', /tag "Old" .* is a redirect/, { tags: ['Old'] }],
  ['Text', /tag "spread" .* is a redirect/, { tags: ['spread'] }],
  ['Text', /also belongs to .*moved\.md/, {}, 'taken'],
]

const edit = (file: string, from: string, to: string) => ({
  file,
  text: FILES[file].replace(from, to),
})
const toDraft = (file: string) => edit(file, '\n---', '\ndraft: true\n---')
const JAM = 'content/posts/2023/jam/index.md'
const TOAST = 'content/posts/2022-01-05-toast.md'
const EDITS = {
  'a post with an accepted dead link': [edit(TOAST, 'With', 'First\n\nWith')],
  'a draft made of a post that only a wikilink names': [toDraft('content/posts/Thé vert.md')],
  'a tag replaced that another post has too': [edit(TOAST, 'food', 'bread')],
  'a tag removed': [edit(JAM, ',"jma"', '')],
  'a second dead link': [edit(TOAST, 'With', '[a](/lost/)'), /"\/lost\/" leads nowhere/],
  'a draft with a dead link, published': [
    edit('content/posts/Secret Plan.md', 'draft: true\n', ''),
    /leads nowhere/,
  ],
  'a heading renamed that another post links to': [
    edit(JAM, 'Plums', 'Pears'),
    /#plums" in "Toast"/,
  ],
  'a draft made of a linked post': [toDraft(JAM), /break the link .* in "Toast"/],
  'a linked post scheduled': [edit(JAM, date, later), /break the link .* in "Toast"/],
  'a draft made of a page in the menu': [toDraft('content/now.md'), /menu/],
  'a draft made of the target of a redirect': [toDraft('content/about.md'), /redirect/],
  "a linked tag's last post hidden": [
    edit('content/posts/swim.md', '\n---', '\nhidden: true\n---'),
    /"\/tags\/lakes\/" in "Smile"/,
  ],
  "a tag's only use renamed": [edit(JAM, 'jma', 'jam'), /tag "jma"/],
}

let blog: ScratchBlog
let preview: Server

test.beforeAll(async () => {
  blog = makeBlog(FILES, SETTINGS)
  await blog.build()
  preview = await blog.preview()
})
test.beforeEach(({ page }) => page.goto(`${preview.url}admin/`))
test.afterAll(() => blog.remove())

const verdict = (reason?: RegExp) =>
  reason ? expect.arrayContaining([expect.stringMatching(reason)]) : []

/** What the check of a deploy says of the blog with these saves. */
async function checkWith(saves, flags: string[] = [], env = {}) {
  blog.write(Object.fromEntries(saves.map(({ file, text }) => [file, text])))
  try {
    return await check(blog, flags, env)
  } finally {
    for (const { file } of saves) fs.rmSync(blog.at(file), { force: true })
    blog.write(FILES)
  }
}

test('a new post is refused if it would stop a deploy, and only then', async ({ page }) => {
  const saves = NEW_POSTS.map(([body, reason, keys, name], index) => ({
    file: `content/posts/${name ?? `new-${index}`}.md`,
    text: post({ title: 'New', date, ...keys }, body),
    reason,
    tagPage: keys?.tags && tagPath(keys.tags[0]),
  }))
  const results = await checkSaves(page, FILES, saves)
  for (const [index, { text, reason }] of saves.entries()) {
    expect.soft(results[index], text.slice(0, 200)).toEqual(verdict(reason))
  }

  const allowed = await checkWith(saves.filter(({ reason }) => !reason))
  expect(allowed.code, allowed.output).toBe(0)
  // A failed build hides the later checks, so the posts that it names are taken out in turn.
  let refused = saves.filter(({ reason }) => reason)
  while (refused.length) {
    const { code, output } = await checkWith(refused)
    expect(code, `It passes with ${refused.map(({ text }) => text).join('')}`).toBe(1)
    const errors = output.split(/^\d+ errors?$/m)[1]
    const rest = refused.filter(({ file, tagPage }) => !errors.includes(tagPage ?? file))
    expect(rest.length, output).toBeLessThan(refused.length)
    refused = rest
  }
})

test('so is an edit to an old one', async ({ page }) => {
  for (const [name, [save, reason]] of Object.entries(EDITS)) {
    expect.soft(await checkSaves(page, FILES, [save]), name).toEqual([verdict(reason)])
    const { code, output } = await checkWith([save], ['--live'], { SITE_URL: preview.url })
    expect.soft(code, `${name}\n${output}`).toBe(reason ? 1 : 0)
  }
})

const newPost = (name: string, keys, body: string) => ({
  file: `content/posts/${name}.md`,
  text: post({ title: name, date: '2025-01-01', ...keys }, body),
})
const TRIP = 'content/posts/trpi.md'
/** Two saves with no deploy between them, and why the second is refused. The first never is. */
const PAIRS = {
  'a link to a new tag': [
    newPost('a', { tags: ['walks'] }, 'Text'),
    newPost('b', {}, '[a](/tags/walks/)'),
  ],
  'one post taken down, and another published': [toDraft(TRIP), newPost('b', {}, 'Text')],
  'a link to a tag that is leaving': [
    toDraft(TRIP),
    newPost('b', {}, '[a](/tags/trips/)'),
    /leads nowhere/,
  ],
  'a post taken down, then copied': [toDraft(TRIP), newPost('trip', {}, STORY), /copy of "Trpi"/],
  'a post copied, then taken down': [newPost('trip', {}, STORY), toDraft(TRIP), /copy of "Trpi"/],
  'a tag added, then the old one removed': [
    edit(JAM, '"jma"', '"jma","jam"'),
    edit(JAM, 'jma', 'jam'),
    /tag "jma"/,
  ],
  'a tag removed, then a new one added': [
    edit(JAM, ',"jma"', ''),
    edit(JAM, 'jma', 'jam'),
    /tag "jma"/,
  ],
}

test('and so is a second save before the next deploy', async ({ page }) => {
  for (const [name, [first, second, reason]] of Object.entries(PAIRS)) {
    expect.soft(await checkSaves(page, FILES, [first]), name).toEqual([[]])
    const files = { ...FILES, [first.file]: first.text }
    expect.soft(await checkSaves(page, files, [second]), name).toEqual([verdict(reason)])
    const { code, output } = await checkWith([first, second], ['--live'], { SITE_URL: preview.url })
    expect.soft(code, `${name}\n${output}`).toBe(reason ? 1 : 0)
  }
})

test('a new file cannot take a name or address that is needed later', async ({ page }) => {
  const draft = post({ title: 'New', date, draft: true })
  const names = ['posts/secret-plan', 'posts/next-year', 'posts/next year', 'archive']
  const saves = names.map((name) => ({ file: `content/${name}.md`, text: draft }))
  expect(await checkSaves(page, FILES, saves)).toEqual([
    verdict(/taken by .*Secret Plan/),
    verdict(/taken by .*Next Year/),
    verdict(/already a file named .*Next Year/),
    verdict(/already has \/archive\//),
  ])
})

test("it is not misled by a host's own redirects", async ({ page }) => {
  const redirect = (from: string, location: string) =>
    page.route(`**/b${from}`, (route) => route.fulfill({ status: 301, headers: { location } }))
  await redirect('/Archive/', '/b/archive/')
  await redirect('/gone', '/b/gone/')
  await redirect('/rule/', '/b/archive/')
  await redirect('/away/', 'http://127.0.0.1:1/')
  await page.route('**/b/feed.xml/', (route) => route.fulfill({ status: 404 }))

  const linkTo = (path: string) => ({
    file: 'content/posts/new.md',
    text: post({ title: 'New', date }, `[a](${path})`),
  })
  const saves = [
    ...['/Archive/', '/gone', '/rule/', '/away/'].map(linkTo),
    { file: 'content/feed.xml.md', text: post({ title: 'Feed', slug: 'feed.xml' }) },
  ]
  expect(await checkSaves(page, FILES, saves)).toEqual([
    verdict(/leads nowhere/),
    verdict(/leads nowhere/),
    [],
    [],
    verdict(/already has \/feed\.xml\.$/),
  ])
})
