// The main job: one feed, from the dev server and from the preview of the build.
import { expect, test } from '@playwright/test'
import { parseRssFeed } from 'feedsmith'
import { makeBlog, post, type ScratchBlog, type Server } from './support/blog.ts'
import { titlesOf } from './support/feeds.ts'

const posts = {
  'content/posts/tea.md': post(
    { title: 'Tea & <cake>', date: '2024-03-01', tags: ['food'] },
    'See [the map](./smørbrød.md#map), [about](/about/) and ![a leaf](leaf.svg).',
  ),
  'content/posts/leaf.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>',
  'content/posts/smørbrød.md': post({ title: 'Smørbrød', date: '2024-02-01' }, '## Map\n\nRye.'),
  'content/posts/old/index.md': post({ title: 'Old', date: '2023-01-01' }),
  'content/posts/oldest.md': post({ title: 'Oldest', date: '2022-01-01' }),
  'content/posts/draft.md': post({ title: 'Draft', date: '2024-04-01', draft: true }),
  'content/posts/later.md': post({ title: 'Later', date: '2999-01-01' }),
  'content/about.md': post({ title: 'About' }),
}

for (const url of ['https://blog.test/', 'https://blog.test/my blog/']) {
  test.describe(`a blog at ${url}`, () => {
    test.describe.configure({ mode: 'serial' })
    const home = new URL(url).href
    let blog: ScratchBlog
    let servers: Record<string, Server>

    test.beforeAll(async () => {
      blog = makeBlog(posts, { url, feed: { limit: 3 } })
      servers = { dev: await blog.dev() }
    })
    test.afterAll(() => blog.remove())

    test('the first request to a cold dev server gets every post up to the limit', async () => {
      expect(await titlesOf(servers.dev)).toEqual(['Tea & <cake>', 'Smørbrød', 'Old'])
    })

    test('the dev server prints the address of the feed', async () => {
      await expect.poll(servers.dev.output).toContain(`${servers.dev.url}feed.xml`)
    })

    test('dev and preview agree, but for links that lead to the dev server', async ({
      request,
    }) => {
      await blog.build()
      servers.preview = await blog.preview()
      const read = async ({ url: address }) => (await request.get(`${address}feed.xml`)).text()
      const [dev, built] = [await read(servers.dev), await read(servers.preview)]

      const entries = parseRssFeed(dev).items
      expect(entries[0].link).toBe(`${servers.dev.url}posts/tea/`)
      expect(entries.map((entry) => entry.guid.value)).toEqual(
        ['tea', 'sm%C3%B8rbr%C3%B8d', 'old'].map((slug) => `${home}posts/${slug}/`),
      )
      expect(parseRssFeed(dev.replaceAll(servers.dev.url, home))).toEqual(parseRssFeed(built))
    })

    for (const name of ['dev', 'preview']) {
      test(`${name}: every address in the feed can be fetched`, async ({ page, request }) => {
        const server = servers[name]
        const { items } = parseRssFeed(await (await server.fetch('feed.xml')).text())
        const inText = await page.evaluate((html) => {
          const { body } = new DOMParser().parseFromString(html, 'text/html')
          return [...body.querySelectorAll('a, img')].map(
            (element) => element.getAttribute('href') ?? element.getAttribute('src'),
          )
        }, items[0].content.encoded)
        expect(inText).toHaveLength(3)
        for (const address of [...inText, ...items.map((entry) => entry.link)]) {
          await expect(await request.get(address.replace(home, server.url))).toBeOK()
        }
      })

      test(`${name}: a query, HEAD and If-None-Match are answered`, async () => {
        const server = servers[name]
        const plain = await server.fetch('feed.xml')
        expect(plain.headers.get('content-type')).toMatch(
          /^(application\/rss\+|text\/|application\/)xml/,
        )
        expect(await (await server.fetch('feed.xml?x=1')).text()).toBe(await plain.text())

        const head = await server.fetch('feed.xml', { method: 'HEAD' })
        const etag = plain.headers.get('etag')
        expect([head.status, head.headers.get('etag'), await head.text()]).toEqual([200, etag, ''])
        const again = await server.fetch('feed.xml', { headers: { 'If-None-Match': etag } })
        expect(again.status).toBe(304)
      })

      test(`${name}: addresses that only look like the feed get the 404 page`, async () => {
        for (const address of [
          'notfeed.xml',
          'x/feed.xml',
          'feedXxml',
          'posts/none/',
          '%E0%A4%A',
        ]) {
          const response = await servers[name].fetch(address)
          expect([address, response.status]).toEqual([address, 404])
        }
        const response = await servers[name].fetch('notfeed.xml')
        expect(response.headers.get('content-type')).toContain('text/html')
      })

      test(`${name}: a page without its final slash leads to the page`, async () => {
        const response = await servers[name].fetch('posts/tea')
        expect([response.status, response.url]).toEqual([200, `${servers[name].url}posts/tea/`])
      })
    }

    test('drafts and scheduled posts are labelled in dev and absent from the build', async ({
      page,
    }) => {
      expect(await titlesOf(servers.dev, 'feed.xml?drafts')).toHaveLength(3)
      for (const [slug, label] of [
        ['draft', 'Draft'],
        ['later', 'Scheduled'],
      ]) {
        await page.goto(`${servers.dev.url}posts/${slug}/`)
        await expect(
          page.locator('main :not(h1)').getByText(label, { exact: true }).first(),
        ).toBeVisible()
        expect((await servers.preview.fetch(`posts/${slug}/`)).status).toBe(404)
      }
    })
  })
}
