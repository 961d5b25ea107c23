import fs from 'node:fs'
import { expect, test } from '@playwright/test'
import { picture } from '../feeds/picture.ts'
import { makeBlog, post, type ScratchBlog, snapshot } from '../support/blog.ts'
import { check, problemsIn } from './check.ts'

const SOUND = [
  '[a](/about/) [b](/blog/about/) [c](../tea/) [d](./tea.md#brewing) [e](https://blog.test/blog/about/)',
  '[a](/) [b](/tags/food/) [c](/feed.xml) [d](/tags/food/feed.xml) [e](/old-tea/) [f](/paper.pdf)',
  '[a](#own) [b](#top) [c](#) [d](/#Main) [e](/posts/tea/#smør) [f](/posts/tea/?x=1#by-hand)',
  '[a](/posts/tea/#:~:text=leaf) [b](/posts/tea/index.html) [c](/paper.pdf#page=2) [d](/smørbrød/)',
  '![map](map.png) ![logo](/logo.png) ![far](https://far.test/x.png) <img src="map.png" alt="">',
  '[a](https://far.test/gone/) [b](mailto:a@far.test) [c](https://blog.test/shop/) `[d](/gone/)`',
  '## Own',
]
/** Each line, and what is said of it. */
const BROKEN = [
  ['[a](/gone/)', '"/gone/" leads nowhere.'],
  ['[a](/About/)', 'Did you mean /about/?'],
  ['[a](/about.html)', 'Did you mean /about/?'],
  ['[a](./gone.md)', '"./gone.md" leads nowhere.'],
  ['[a](https://blog.test/blog/posts/gone/)', 'leads nowhere.'],
  ['<a href="/tags/gone/">a</a>', '"/tags/gone/" leads nowhere.'],
  ['[a](/tags/unseen/)', '"/tags/unseen/" leads nowhere.'],
  ['[a](/media/gone.pdf)', '"/media/gone.pdf" leads nowhere. Put the file in public/'],
  ['[a](far.test/tea)', 'begin it with https://.'],
  ['[a](far.org)', 'begin it with https://.'],
  ['[a](me@far.org)', 'begin it with "mailto:".'],
  ['[a](/drinks/tea)', 'Did you mean /posts/tea/?'],
  ['[a](/posts/draft/)', 'content/posts/draft.md, which is a draft.'],
  ['[a](/posts/later/)', 'content/posts/later.md, which is scheduled for later.'],
  ['[a](./tea.md#brewng)', 'Did you mean #brewing?'],
  ['[a](#nowhere)', 'points to a section that content/posts/broken.md does not have.'],
  ['[a](/archive/#nowhere)', 'points to a section that /archive/ does not have.'],
  ['![a](gone.png)', 'The image "gone.png" does not exist. Put the file beside the post'],
  ['![a](#)', 'The image "#" does not exist.'],
  ['![a](/media/gone.png)', 'The image "/media/gone.png" does not exist. Put the file in public/'],
  [
    '<img alt="a" src="map.png" srcset="gone-2x.png 2x">',
    'The image "gone-2x.png" does not exist.',
  ],
]
const DOUBTFUL = [
  ['![](map.png)', 'has no text for those who cannot see it.'],
  ['<img src="map.png">', 'has no text for those who cannot see it.'],
  ['[a](/about)', 'works only where the host redirects it.'],
  ['[a](https://blog.test/blog/wiki/)', "is on the blog's domain, but is not part of the blog."],
]

const dated = (body, fields = {}) => post({ title: 'Post', date: '2024-03-01', ...fields }, body)
const postOf = (cases) => dated(cases.map(([line]) => line).join('\n\n'))
const expected = (name, cases) =>
  cases.map(([, said], index) => [
    `content/posts/${name}.md:${6 + 2 * index}`,
    expect.stringContaining(said),
  ])

test.describe.configure({ mode: 'serial' })
let blog: ScratchBlog
test.afterAll(() => blog.remove())
test.beforeAll(async () => {
  const files = {
    'content/about.md': post({ title: 'About' }),
    'content/smørbrød.md': post({ title: 'Rye' }),
    'content/posts/tea.md': dated('## Brewing\n\n## Smør\n\n<a name="by-hand"></a>', {
      tags: ['food'],
      aliases: ['/old-tea/'],
    }),
    'content/posts/draft.md': dated('Soon.', { draft: true, tags: ['unseen'] }),
    'content/posts/later.md': dated('Soon.', { date: '2999-01-01' }),
    'content/posts/sound.md': dated(SOUND.join('\n\n')),
    'content/posts/broken.md': postOf(BROKEN),
    'content/posts/doubtful.md': postOf(DOUBTFUL),
    'content/posts/map.png': await picture(40, 30),
    'public/logo.png': await picture(40, 30),
    'public/paper.pdf': '%PDF',
  }
  blog = makeBlog(files, { url: 'https://blog.test/blog/' })
})

test('the check fails on what is broken, warns of what is doubtful, and writes no dist/', async () => {
  const { code, errors, warnings, output } = await check(blog)
  expect(errors).toEqual(expected('broken', BROKEN))
  expect(warnings).toEqual([
    ...expected('doubtful', DOUBTFUL),
    ['content/posts/later.md:3', expect.stringContaining('needs a build after its date')],
  ])
  expect(output).toContain(`The check failed: ${BROKEN.length} errors, 5 warnings.`)
  expect(code).toBe(1)
  expect(fs.existsSync(blog.at('dist'))).toBe(false)
})

test('a build only warns, with file and line, and keeps long lists short', async () => {
  const output = await blog.build()
  const all = expected('broken', BROKEN)
  expect(problemsIn(output)).toEqual(expect.arrayContaining([...all.slice(0, 5), ...all.slice(14)]))
  expect(output).toContain('and 9 more; "npm run check" lists them all')
})

test('the dev server warns of each as it is saved', async () => {
  blog.write({ 'content/posts/broken.md': dated('Fixed.') })
  const dev = await blog.dev()
  await expect.poll(() => problemsIn(dev.output())).toEqual(expected('doubtful', DOUBTFUL))
  // A draft's tag has a page here. Only a build can tell that it will have none.
  for (const [line, said] of BROKEN.filter(([each]) => !each.includes('unseen'))) {
    const start = dev.output().length
    blog.write({ 'content/posts/broken.md': dated(line) })
    await expect
      .poll(() => problemsIn(dev.output().slice(start)), { intervals: [20] })
      .toEqual(expected('broken', [[line, said]]))
  }
  await dev.stop()
})

test('warnings and unfinished drafts pass, and dist/ stays as it was', async () => {
  blog.write({
    'content/posts/broken.md': dated('![a](gone.png) [a](./gone.md) [b](../../../x.pdf)', {
      draft: true,
    }),
  })
  const before = snapshot(blog.at('dist'))
  const { code, output } = await check(blog)
  expect([code, output]).toEqual([0, expect.stringContaining('The check passed: 0 errors')])
  expect(snapshot(blog.at('dist'))).toEqual(before)
})

test('a missing cover or recording fails at its line of the front matter', async () => {
  blog.write({ 'content/posts/broken.md': dated('Text.', { image: 'a.jpg', audio: 'a.mp3' }) })
  expect((await check(blog)).errors).toEqual([
    ['content/posts/broken.md:4', expect.stringContaining('"a.jpg" does not exist')],
    ['content/posts/broken.md:5', expect.stringContaining('"a.mp3" leads nowhere')],
  ])
})
