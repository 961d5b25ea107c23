import fs from 'node:fs'
import { expect, test } from '@playwright/test'
import { listFiles, makeBlog, post, snapshot } from '../support/blog.ts'

test('a large index is made in parts: all are searched, and an edit remakes one', async ({
  page,
}) => {
  const filler = `<!-- ${'filler '.repeat(1600)} -->`
  const text = (index: number, more = '') =>
    post(
      { title: `Note ${index}`, date: `${1900 + index}-01-01` },
      `${'Brewing. '.repeat(index + 1)}${'Tea. '.repeat(120 - index)} Sam. ${more}\n\n<div>${filler}</div>`,
    )
  const notes = Array.from({ length: 100 }, (_, index) => [
    `content/posts/${index}.md`,
    // Every recent post has a kettle. Of the older ones only this has, and it says so less often.
    text(index, index >= 75 ? 'Kettle. Kettle. Kettle.' : index === 3 ? 'Kettle.' : ''),
  ])
  const blog = makeBlog(Object.fromEntries(notes), { search: true })
  const cache = blog.at('node_modules/.cache/feedleaf/search')
  try {
    await blog.build()
    expect(listFiles(cache)).toHaveLength(4)
    const remade = async (files: Record<string, string>) => {
      const before = snapshot(cache)
      blog.write(files)
      await blog.build()
      return listFiles(cache).filter((name) => before[name] !== snapshot(cache)[name])
    }
    expect(await remade({ 'content/posts/7.md': text(7, 'Samovar.') })).toHaveLength(1)
    const recent = { 'content/posts/100.md': text(100), 'content/posts/80.md': text(80) }
    expect(await remade(recent)).toHaveLength(1)

    expect(blog.built().filter((file) => file.includes('wasm.en'))).toHaveLength(1)

    const { url } = await blog.preview()
    // Each part stems its words as the language does.
    await page.goto(`${url}search/?q=brews`)
    await expect(page.getByRole('status')).toHaveText('101 results')
    const titles = page.locator('#results h2 a')
    // The parts that lack this word must not offer "Sam" for it, nor do without it.
    for (const words of ['samovar', 'samov', 'tea samovar', 'samovarxyz']) {
      await page.goto(`${url}search/?q=${words}`)
      await expect(titles, words).toHaveText(['Note 7'])
    }
    await page.goto(`${url}search/?q=kettle`)
    await expect(page.getByRole('status')).toHaveText('25 results')
    await expect(titles).toHaveCount(10)
    await expect(titles.getByText('Note 3', { exact: true })).toHaveCount(0)

    const cached = snapshot(blog.at('dist'))
    fs.rmSync(cache, { recursive: true })
    await blog.build()
    expect(snapshot(blog.at('dist'))).toEqual(cached)
  } finally {
    await blog.remove()
  }
})
