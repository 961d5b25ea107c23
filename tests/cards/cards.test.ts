import fs from 'node:fs'
import { expect, test } from '@playwright/test'
import { DomUtils, parseDocument } from 'htmlparser2'
import sharp from 'sharp'
import { loadPainter } from '../../plugins/cards/painter.ts'
import { makeBlog, post, sampleContent } from '../support/blog.ts'

test('only text that the fonts can draw is kept', async () => {
  const { drawable } = await loadPainter()
  for (const text of ['Tea & <cake>', 'Győr, Þingvellir, tiếng Việt — “1984”']) {
    expect(await drawable(text)).toBe(text)
  }
  expect(await drawable('Tea 🍵 for 👩🏽‍🔬 two ❤️\u0018')).toBe('Tea for two')
  // The last is within a range that the font's package declares.
  for (const text of ['喝茶', 'Tea 茶', 'Чай', 'شاي', '🍵!', 'a ≠ b', 'aꜥ']) {
    expect(await drawable(text)).toBe('')
  }
})

test('each post has a card unless it has an image, in dev as in a build', async () => {
  const date = '2024-03-01'
  const blog = makeBlog(
    {
      'content/posts/hills.jpg': sampleContent()['content/posts/pictures/hills.jpg'],
      'content/posts/tea.md': post({ title: 'Tea', date }),
      'content/posts/cover.md': post({ title: 'Cover', date, image: 'hills.jpg' }),
      'content/posts/short.md': post({ title: '茶', date }),
      'content/posts/long.md': post({ title: '喝茶的方法', date }),
      'content/posts/draft.md': post({ title: 'Draft', date, draft: true }),
    },
    { socialCards: true },
  )
  const fileOf = (slug: string) => {
    const { children } = parseDocument(blog.read(`dist/posts/${slug}/index.html`))
    const meta = DomUtils.findOne(({ attribs }) => attribs.property === 'og:image', children)
    return meta.attribs.content.replace('https://blog.test/', '')
  }
  const cardOf = (slug: string) => fs.readFileSync(blog.at(`dist/${fileOf(slug)}`))
  try {
    await blog.build()
    const tea = cardOf('tea')
    expect(await sharp(tea).metadata()).toMatchObject({ format: 'png', width: 1200, height: 630 })
    expect(fileOf('cover')).toMatch(/^media\//)
    expect(blog.built().filter((file) => file.startsWith('cards/'))).toHaveLength(4)
    // Drawn as boxes, one character and five would differ.
    expect(cardOf('short').equals(cardOf('long'))).toBe(true)
    expect(cardOf('short').equals(tea)).toBe(false)

    fs.rmSync(blog.at('node_modules/.cache'), { recursive: true })
    const served = await (await blog.dev()).fetch(fileOf('tea'))
    expect(tea.equals(Buffer.from(await served.arrayBuffer()))).toBe(true)

    blog.configure({ title: 'Renamed' })
    await blog.build()
    expect(cardOf('tea').equals(tea)).toBe(false)
  } finally {
    await blog.remove()
  }
})
