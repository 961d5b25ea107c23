// The real Sveltia CMS, at the size of a phone, against a mock of a git host.
import fs from 'node:fs'
import { expect, test } from '@playwright/test'
import sharp from 'sharp'
import { check } from '../checks/check.ts'
import { picture } from '../feeds/picture.ts'
import { makeBlog, post, type ScratchBlog, type Server, snapshot } from '../support/blog.ts'
import { entriesOf } from '../support/feeds.ts'
import { type GitHost, startGitHost, TOKEN } from './git-host.ts'
import { editAndUndo, PHONE, signIn } from './session.ts'

const BODY = `    indented code

A note[^1], $x_1 * y_2$, a [[wikilink]] and <kbd>HTML</kbd>.  
* a list
+ another

> [!NOTE]
> A callout.

[^1]: The note.`
const OLD_POSTS = {
  'content/posts/Tea Time.md':
    `\uFEFF\n---\n# A comment\nTitle: Tea: a guide\nid: 007\npubDate: Mar 1 2024 09:30:15 PST\ntags: food, drink\naliases: [/old/]\npermalink: /tea/\nversion: 1.10\n---\n\n\n${BODY}\n\n`.replaceAll(
      '\n',
      '\r\n',
    ),
  'content/posts/2023/jam/index.md': `+++\ntitle = 'Jam'\ndate = 2023-10-29T01:30:07.5Z\n\n[taxonomies]\ntags = ["food"]\n+++\n${BODY}`,
  'content/posts/2022-01-05-toast.markdown': `---\ntitle: Toast\n---\n${BODY}\n`,
}
const FILES = {
  ...OLD_POSTS,
  'content/posts/secret-plan.md': post({ title: 'Secret plan', date: '2024-03-01', draft: true }),
  'content/about.md': '# About\n\nThis page has no front matter.\n',
}

let host: GitHost
let blog: ScratchBlog
let preview: Server

// The phone is in another zone than the blog.
test.use({ ...PHONE, timezoneId: 'America/New_York' })
test.beforeAll(async () => {
  host = await startGitHost()
  blog = makeBlog(FILES, {
    url: 'https://blog.test/bücher/',
    timeZone: 'Europe/Berlin',
    languages: { fr: {} },
    search: true,
    theme: { accent: '#7a1fa2' },
    editor: { repo: host.repo, service: 'github' },
  })
  await blog.build()
  preview = await blog.preview()
})
test.beforeEach(() => host.reset(FILES))
test.afterEach(() => expect(host.unknown).toEqual([]))
test.afterAll(async () => {
  host.stop()
  await blog.remove()
})

test('the editor is in no sitemap, feed or page, and asks not to be indexed', () => {
  const mentions = blog
    .built()
    .filter((file) => !file.startsWith('admin/') && blog.read(`dist/${file}`).includes('/admin'))
  expect(mentions).toEqual([])
  expect(blog.read('dist/admin/index.html')).toContain('<meta name="robots" content="noindex">')
})

test('its files are few and small, and give away no draft', () => {
  const files = blog.built().filter((file) => file.startsWith('admin/'))
  const bytes = files.reduce((sum, file) => sum + fs.statSync(blog.at(`dist/${file}`)).size, 0)
  expect(files.length).toBeLessThan(70)
  expect(bytes).toBeLessThan(10e6)
  expect(files.filter((file) => /secret.plan/i.test(blog.read(`dist/${file}`)))).toEqual([])
})

test('the check finds nothing wrong with it', async () => {
  const { code, output } = await check(blog)
  expect([code, output]).toEqual([0, expect.not.stringContaining('admin')])
})

test('editing old posts changes only what was edited', async ({ page }) => {
  const editor = await signIn(page, preview.url, host)
  for (const file of Object.keys(OLD_POSTS)) await editAndUndo(editor, host, file)

  const before = snapshot(blog.at('dist'))
  blog.write(Object.fromEntries(host.files))
  await blog.build()
  expect(snapshot(blog.at('dist'))).toEqual(before)
})

test('a save that would fail the build or damage a file is refused, with the reason', async ({
  page,
}) => {
  const editor = await signIn(page, preview.url, host)
  await editor.open('posts/new')
  await (await editor.field('Text')).fill('Text')
  await editor.expectRefusal(/Give the post a title/)
  await (await editor.field('Title')).fill('Jam')
  await editor.expectRefusal(/address \/posts\/jam\/ .* is taken by .*2023\/jam\/index\.md/)

  await editor.open('pages/entries/about')
  await expect(await editor.field('Text')).toHaveValue(/^It has no front matter/)
  await (await editor.field('Text')).fill('Text')
  await editor.expectRefusal(/no front matter/)
})

test('a post with a dead link can be kept as a draft, and published once the link works', async ({
  page,
}) => {
  const editor = await signIn(page, preview.url, host)
  const toggleDraft = async () => (await editor.field('Draft', 'switch')).click()
  await editor.open('posts/new')
  await (await editor.field('Title')).fill('Part two')
  await (await editor.field('Text')).fill('First,\nread [part one](/posts/part-one/).')
  await toggleDraft()
  await editor.expectRefusal(
    /Line 2 of the text: "\/posts\/part-one\/" leads nowhere.*turn Draft on/s,
  )
  await toggleDraft()
  await editor.save()

  // This one is in the repository only: the blog is not deployed in between.
  await editor.open('posts/new')
  await (await editor.field('Title')).fill('Part one')
  await toggleDraft()
  await editor.save()
  await editor.open('posts/entries/part-two')
  await toggleDraft()
  await editor.save()
  expect(host.read('content/posts/part-two.md')).not.toContain('draft')

  await editor.open('posts/entries/part-one')
  await toggleDraft()
  await editor.expectRefusal(/would break the link to "\/posts\/part-one\/" in "Part two"/)
})

test('a save waits if the blog does not say whether a link works', async ({ page }) => {
  const editor = await signIn(page, preview.url, host)
  await editor.open('posts/new')
  await (await editor.field('Title')).fill('All posts')
  await (await editor.field('Text')).fill('See [the archive](/archive/).')
  await (await editor.field('Draft', 'switch')).click()
  await page.route('**/archive/', (route) => route.fulfill({ status: 503 }), { times: 1 })
  await editor.expectRefusal(/could not be checked .*archive\/ answered 503/)
  expect(await editor.save()).toEqual(['content/posts/all-posts.md'])
})

test('a picture that a post shows cannot be renamed or deleted', async ({ page }) => {
  const text = post({ title: 'Cups', date: '2024-03-01', image: 'cover.png' }, '![A cup](/cup.png)')
  const [cover, cup] = ['content/posts/cover.png', 'public/cup.png']
  host.reset({
    'content/posts/cups.md': text,
    [cover]: await picture(4, 3),
    [cup]: await picture(5, 3),
  })
  await signIn(page, preview.url, host)
  const alerts: string[] = []
  page.on('dialog', (dialog) => (alerts.push(dialog.message()), dialog.accept()))

  for (const [index, [file, action]] of [
    [cover, 'Rename'],
    [cup, 'Rename'],
    [cover, 'Delete'],
    [cup, 'Delete'],
  ].entries()) {
    await page.goto(`${preview.url}admin/#/assets/${file}`)
    await page.reload()
    await page.getByRole('button', { name: 'Show Edit Options' }).last().click()
    await page.getByRole('menuitem', { name: action }).click()
    const dialog = page.locator('dialog[open]').filter({ hasText: action }).last()
    if (action === 'Rename') await dialog.getByRole('textbox').fill('new.png')
    await dialog.getByRole('button', { name: action }).click()
    await expect.poll(() => alerts.length).toBe(index + 1)
  }
  expect(new Set(alerts)).toEqual(new Set([expect.stringMatching(/^A post shows this picture/)]))
  expect(host.commits).toEqual([])
})

test('a new file never replaces one that cannot be edited', async ({ page }) => {
  host.files.set('content/posts/idea.md', Buffer.from('Only a thought.'))
  const editor = await signIn(page, preview.url, host)
  await editor.open('posts/new')
  await (await editor.field('Title')).fill('Idea')
  expect(await editor.save()).toEqual(['content/posts/idea-1.md'])
})

test('a note and a page in another language go to their folders, as drafts', async ({ page }) => {
  const editor = await signIn(page, preview.url, host)
  await editor.open('notes/new')
  await (await editor.field('Text')).fill('Rain.')
  await (await editor.field('Date')).fill('2026-07-01T09:30')
  await editor.upload('Cover', {
    name: 'Cup.png',
    mimeType: 'image/png',
    buffer: await picture(4, 3),
  })
  const [, note] = await editor.save()
  expect(note).toMatch(/^content\/posts\/note-\d{8}-\d{4}\.md$/)
  expect(host.read(note)).toBe(
    '---\ntype: note\ndate: 2026-07-01 09:30\nimage: "cup.webp"\ndraft: true\n---\n\nRain.\n',
  )

  await editor.open('pages-fr/new')
  await (await editor.field('Title')).fill('À propos')
  await (await editor.field('Text')).fill('Moi.')
  expect(await editor.save()).toEqual(['content/fr/à-propos.md'])
  expect(host.read('content/fr/à-propos.md')).toBe(
    '---\ntitle: "À propos"\ndraft: true\n---\n\nMoi.\n',
  )
})

test("the preview has the type and colours of the blog's pages", async ({ page }) => {
  const styleOf = (link) =>
    link.evaluate((element) => {
      const { fontFamily, fontSize, color } = getComputedStyle(element)
      return { fontFamily, fontSize, color }
    })
  await page.goto(`${preview.url}tea/`)
  await page.locator('.prose').evaluate((prose) => (prose.innerHTML = '<p><a href="#a">Link</a>'))
  const wanted = await styleOf(page.locator('.prose a'))

  const editor = await signIn(page, preview.url, host)
  await editor.open('posts/new')
  await (
    await editor.field('Text')
  ).fill('[Link](#a) ![Elsewhere](http://127.0.0.1:1/a.png)\n\n```js\n1\n```')
  await page.getByRole('button', { name: 'Preview' }).click()
  const link = page.frameLocator('iframe').getByRole('link', { name: 'Link' })
  await expect.poll(() => styleOf(link)).toEqual(wanted)
  expect(editor.strayRequests).toEqual([])
})

test("it speaks the browser's language", async ({ browser }) => {
  const page = await browser.newPage({ locale: 'de' })
  await page.goto(`${preview.url}admin/`)
  await expect(page.getByRole('button', { name: /anmelden/i }).last()).toBeVisible()
  await page.close()
})

test('a post with a photo from a phone reaches the feed, without its location', async ({
  page,
}) => {
  const started = Date.now()
  const photo = `${import.meta.dirname}/photo.heic`
  const editor = await signIn(page, preview.url, host)
  await editor.open('posts/new')
  await (await editor.field('Title')).fill('A walk: "up" & down')
  await (await editor.field('Text')).fill('We went *up*.')
  await editor.addPhoto(photo, 'A green field')
  await (await editor.field('Draft', 'switch')).click()
  await (await editor.field('Item Value')).fill('walks')
  await page.getByRole('button', { name: 'Preview' }).click()
  await expect(page.frameLocator('iframe').locator('img')).toHaveJSProperty('naturalWidth', 1536)
  const committed = await editor.save()
  expect(committed).toEqual(['content/posts/photo.webp', 'content/posts/a-walk-up-down.md'])
  expect(editor.strayRequests).toEqual([])

  expect((await sharp(photo).metadata()).exif).toBeDefined()
  const { width, height, exif, xmp } = await sharp(host.files.get(committed[0])).metadata()
  expect({ width, height, exif, xmp }).toEqual({ width: 1536, height: 2048 })

  blog.write(Object.fromEntries(host.files))
  await blog.build()
  const [entry] = await entriesOf(preview)
  expect(entry).toMatchObject({ title: 'A walk: "up" & down', categories: [{ name: 'walks' }] })
  expect(Date.parse(entry.pubDate)).toBeGreaterThan(started - 60_000)
  expect(Date.parse(entry.pubDate)).toBeLessThanOrEqual(Date.now())
  const [, inFeed] = /<img[^>]* src="https:\/\/blog\.test([^"]+)"/.exec(entry.content.encoded)!
  expect((await preview.fetch(inFeed)).headers.get('content-type')).toBe('image/jpeg')
  await page.goto(`${preview.url}posts/a-walk-up-down/`)
  await expect(page.getByAltText('A green field')).not.toHaveJSProperty('naturalWidth', 0)

  const written = [...host.files.values(), ...blog.built().map((file) => blog.read(`dist/${file}`))]
  expect(written.filter((content) => content.includes(TOKEN))).toEqual([])
})
