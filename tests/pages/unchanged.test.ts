import fs from 'node:fs'
import { expect, test } from '@playwright/test'
import { makeBlog, post, sampleContent, type ScratchBlog, snapshot } from '../support/blog.ts'

let blog: ScratchBlog
test.afterEach(() => blog.remove())

/** One in which no day ends while a test runs. */
const timeZone = [23, 0].includes(new Date().getUTCHours()) ? 'Asia/Tokyo' : 'UTC'
const NAMES = ['tea', 'milk', 'rum']
const edited = (name: string, body = 'Some text.', fields = {}) => ({
  [`content/posts/${name}.md`]: post(
    { title: name, date: `202${NAMES.indexOf(name)}-01-01`, ...fields },
    body,
  ),
})
const posts = Object.assign({}, ...NAMES.map((name) => edited(name)))

/** Every page of the shipped theme says when it is rendered, and ends in `ending`. */
function addToTheme(ending = "''", above = '') {
  const theme = blog.read('src/index.tsx').replace('export default function', 'function')
  blog.write({
    'src/index.tsx': `${theme}
      ${above}
      export default (site, asset) => routes(site, asset).map(({ render, ...route }) => ({
        ...route,
        render: () => (console.log('Rendered', route.path), render() + (${ending})),
      }))`,
  })
}
async function rendered(files = {}, env = {}) {
  blog.write(files)
  const output = await blog.build([], env)
  return [...output.matchAll(/^Rendered (.*)/gm)].map(([, path]) => path).sort()
}
async function expectAsCold() {
  const cached = snapshot(blog.at('dist'))
  fs.rmSync(blog.at('dist'), { recursive: true })
  await blog.build()
  expect(cached).toEqual(snapshot(blog.at('dist')))
}

test('an edit renders the pages that read its text, and any other change renders all', async () => {
  blog = makeBlog(posts, { timeZone, socialCards: true })
  addToTheme()
  const card = blog
    .read('src/card.ts')
    .replace('  const accent =', "console.log('Rendered card');$&")
  const all = await rendered({ 'src/card.ts': card })
  expect(all.filter((path) => path === 'card')).toHaveLength(4)
  expect(await rendered(edited('milk', 'Other text.'))).toEqual(['/', '/posts/milk/'])

  blog.write({ 'dist/posts/tea/index.html': 'Minified' })
  fs.rmSync(blog.at('dist/archive'), { recursive: true })
  expect(await rendered()).toEqual(['/archive/', '/posts/tea/'])
  await expectAsCold()

  expect(await rendered(edited('milk', 'Other text.', { title: 'Cream' }))).toEqual(all)
  expect(await rendered({ 'src/slots/footer.html': '<p>Bye</p>' })).toEqual(all)
  expect(await rendered({ 'src/assets/style.css': 'p { color: red }' })).toEqual(all)
  expect(await rendered({ 'src/words/en.json': '{ "older": "Before" }' })).toEqual(all)
  expect(await rendered({ 'src/card.ts': card.replace('#22211d', '#000000') })).toEqual(all)
  expect(await rendered({}, { TZ: 'Pacific/Chatham' })).toEqual(all)
})

test("a page follows another post's text, and one that a theme read before any page", async () => {
  blog = makeBlog(posts, { timeZone })
  addToTheme("route.path === '/posts/tea/' ? ({ ...site.posts[0] }).html : ''")
  await blog.build()
  expect(await rendered(edited('rum', 'Dark.'))).toEqual(['/', '/posts/rum/', '/posts/tea/'])
  expect(blog.read('dist/posts/tea/index.html')).toContain('<p>Dark.</p>')

  blog.write({
    'src/index.tsx': `export default ({ posts: [{ html }] }) => [{ path: '/', render: () => html }]`,
  })
  await blog.build()
  await rendered(edited('rum', 'White.'))
  expect(blog.read('dist/index.html')).toContain('<p>White.</p>')
})

test('a page that tells the day is rendered again on the next', async () => {
  blog = makeBlog(posts, { timeZone })
  addToTheme('createView(site, asset).dates.year()')
  blog.write({
    'clock.mjs': `globalThis.Date = class extends Date {
      constructor(...given) { super(...(given.length ? given : [Number(process.env.YEAR), 5])) }
    }`,
  })
  const clock = (year: number) => ({ NODE_OPTIONS: '--import ./clock.mjs', YEAR: String(year) })
  await blog.build([], clock(2040))
  expect(await rendered({}, clock(2040))).toEqual([])
  await blog.build([], clock(2041))
  expect(blog.read('dist/archive/index.html')).toMatch(/2041$/)
})

test('a page keeps its pictures, its backlinks and its warnings', async () => {
  const avatar = sampleContent()['content/posts/pictures/hills.jpg']
  const config = { author: { name: 'A', avatar: 'content/me.jpg' }, markdown: { obsidian: true } }
  blog = makeBlog({ ...posts, 'content/me.jpg': avatar }, config)
  await rendered(edited('milk', 'With [[tea]].', { description: 'White' }))
  await rendered(edited('milk', 'With [[rum]].', { description: 'White' }))
  await blog.build()
  expect(blog.built().some((file) => file.startsWith('media/'))).toBe(true)
  await expectAsCold()

  blog.write({ 'src/slots/footer.html': '<script src="/src/menu.ts"></script>' })
  await blog.build()
  expect(await blog.build()).toContain('which is a source file')
})

for (const [what, ending, above] of [
  ['remembers across pages', '(total ??= site.posts.map(({ html }) => html).join())', 'let total'],
  [
    'reads a file',
    "readFileSync('content/posts/milk.md', 'utf8')",
    "import { readFileSync } from 'node:fs'",
  ],
]) {
  test(`every page is rendered again for a theme that ${what}`, async () => {
    blog = makeBlog(posts, { timeZone })
    addToTheme(ending, above)
    const all = await rendered()
    expect(await rendered(edited('milk', 'Sour.'))).toEqual(all)
    expect(blog.read('dist/posts/tea/index.html')).toContain('Sour.')
  })
}

test("every page is rendered again for a plugin of the owner's that amends them", async () => {
  blog = makeBlog(posts, { timeZone })
  const plugin = `{ name: 'stamp', api: { amend: (html) => html + process.env.STAMP } },`
  blog.write({ 'vite.config.ts': blog.read('vite.config.ts').replace('plugins: [', `$&${plugin}`) })
  await blog.build([], { STAMP: 'First' })
  await blog.build([], { STAMP: 'Second' })
  expect(blog.read('dist/posts/tea/index.html')).toMatch(/Second$/)
})
