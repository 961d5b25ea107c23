import { createRequire } from 'node:module'
import { gzipSync } from 'node:zlib'
import { expect, test } from '@playwright/test'
import { makeBlog, type ScratchBlog, type Server } from '../support/blog.ts'
import { config, content, HOME, KINDS_OF_PAGE, MARKUP } from './site.ts'

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js')
let blog: ScratchBlog
let server: Server

test.beforeAll(async () => {
  blog = makeBlog(content(), config)
  await blog.build()
  server = await blog.preview()
})
test.afterAll(() => blog.remove())

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 1280],
  ['light', 320],
  ['dark', 320],
] as const) {
  test(`every kind of page passes axe and fits ${width} px, ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width, height: 800 })
    for (const address of KINDS_OF_PAGE) {
      await page.goto(server.url + address)
      if (address.startsWith('search')) await page.locator('#results a').first().waitFor()
      await page.addScriptTag({ path: AXE })
      const found = await page.evaluate(async () => ({
        violations: (await window['axe'].run()).violations.flatMap(({ id, nodes }) =>
          nodes.map(({ html }) => `${id}: ${html}`),
        ),
        width: document.documentElement.scrollWidth,
      }))
      expect.soft(found, address).toEqual({ violations: [], width })
    }
  })
}

test('a post weighs at most 15 kB, 2 kB of it scripts, and asks no third party', async ({
  page,
}) => {
  const responses = []
  const origins = new Set()
  page.on('request', (request) => origins.add(new URL(request.url()).origin))
  page.on('response', (response) => responses.push(response))
  await page.goto(`${server.url}posts/markdown/`, { waitUntil: 'networkidle' })

  const weight = { document: 0, stylesheet: 0, script: 0 }
  for (const response of responses) {
    const type = response.request().resourceType()
    if (type in weight) weight[type] += gzipSync(await response.body()).length
  }
  const inline = await page.locator('script:not([src], [type$=json])').allTextContents()
  expect(Math.min(...Object.values(weight))).toBeGreaterThan(0)
  expect(weight.document + weight.stylesheet + weight.script).toBeLessThanOrEqual(15_000)
  expect(weight.script + gzipSync(inline.join()).length).toBeLessThanOrEqual(2000)
  expect([...origins]).toEqual([new URL(server.url).origin])
})

test('the dev server has the font that its pages preload', async ({ page }) => {
  await page.goto((await blog.dev()).url)
  const href = await page.locator('[rel=preload]').getAttribute('href')
  const response = await fetch(new URL(href, page.url()))
  expect([response.status, response.headers.get('content-type')]).toEqual([200, 'font/woff2'])
})

test('a crawl under the sub-path finds every page and no dead link', async ({ page }) => {
  const seen = new Set([server.url])
  for (const address of seen) {
    const response = await fetch(address, { redirect: 'manual' })
    expect(response.status, address).toBe(200)
    if (!response.headers.get('content-type').includes('html')) continue
    const { links, ids } = await page.evaluate(
      (html) => {
        const all = [...new DOMParser().parseFromString(html, 'text/html').querySelectorAll('*')]
        return {
          ids: all.map(({ id }) => `#${encodeURIComponent(id)}`),
          links: all.flatMap((element) => [
            element.getAttribute('href') ?? element.getAttribute('src') ?? [],
            element.matches('[property="og:image"]') ? element.getAttribute('content') : [],
            element.getAttribute('srcset')?.match(/\/\S+/g) ?? [],
          ]),
        }
      },
      await response.text(),
    )
    expect(ids).toContain(new URL(address).hash || '#Main')
    for (const link of links.flat()) {
      const url = new URL(link.replace(HOME, server.url), address)
      if (url.origin === new URL(server.url).origin) seen.add(url.href)
    }
  }
  const pages = blog.built().filter((file) => file.endsWith('index.html'))
  const unreached = pages.filter((file) => !seen.has(new URL(file.slice(0, -10), server.url).href))
  expect(unreached).toEqual([])
})

test('markup in a title or tag stays text in the page and its JSON-LD', async ({ page }) => {
  await page.goto(`${server.url}posts/markup/`)
  const title = `Marked ${MARKUP}`
  await expect(page).toHaveTitle(`${title} · Test Blog`)
  await expect(page.locator('h1')).toHaveText(title)
  await expect(page.locator('[property="og:title"]')).toHaveAttribute('content', title)
  await expect(page.locator('[rel=canonical]')).toHaveAttribute('href', `${HOME}posts/markup/`)
  expect(JSON.parse(await page.locator('script[type$=json]').textContent())).toMatchObject({
    '@type': 'BlogPosting',
    headline: title,
    keywords: [MARKUP],
    datePublished: '2024-05-01T00:00:00.000Z',
    author: [{ name: 'The Teapot' }],
  })
  await page.locator('[rel=tag]').click()
  await expect(page.locator('h1')).toHaveText(MARKUP)
  await expect(page.locator('b')).toHaveCount(0)
  await expect(page.locator('[rel=alternate]').first()).toHaveAttribute(
    'title',
    `Test Blog: ${MARKUP}`,
  )
})

test('a post shows its dates, author, neighbours and a player', async ({ page }) => {
  await page.goto(`${server.url}posts/episode/`)
  await expect(page.locator('.facts > *')).toHaveText([
    'February 1, 2023',
    'Updated June 1, 2023',
    'A Guest',
    '1 min read',
  ])
  await expect(page.locator('.neighbours a')).toHaveText(['Newer الشاي بالنعناع'])
  await expect(page.locator('audio')).toHaveAttribute('src', /episode\.mp3$/)
  await expect(page.locator('.contents')).toHaveCount(0)

  await page.goto(`${server.url}posts/markdown/`)
  await page.locator('.contents').getByText('Tables').click()
  await expect(page.locator('h2:target')).toHaveText('Tables')
})

test('a post is laid out and labelled for its own language', async ({ page }) => {
  await page.goto(`${server.url}posts/arabic/`)
  await expect(page.locator('.prose')).toHaveCSS('direction', 'rtl')
  await expect(page.locator('pre')).toHaveCSS('direction', 'ltr')
  await expect(page.locator('.masthead')).toHaveCSS('direction', 'ltr')

  await page.goto(`${server.url}posts/chinese/`)
  await expect(page.locator('article')).toHaveAttribute('lang', 'zh')
  await expect(page.locator('.callout-title')).toHaveText('说明')
  await expect(page.locator('.facts')).toContainText('3 min read')
})

test('the toggle overrides the system, before any stylesheet or script loads', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'light' })
  await page.goto(server.url)
  const root = page.locator('html')
  const paper = () => root.evaluate((html) => getComputedStyle(html).backgroundColor)
  const light = await paper()
  await page.getByRole('button', { name: 'Dark mode', pressed: false }).click()
  const dark = await paper()
  expect(dark).not.toBe(light)

  await page.route('**/assets/*.js', (route) => route.abort())
  await page.reload()
  expect(await paper()).toBe(dark)
  await page.emulateMedia({ media: 'print' })
  await expect(root).toHaveCSS('color-scheme', 'light')
  await expect(page.getByRole('navigation', { name: 'Main' })).toBeHidden()
})

test('the copy button copies the code and nothing else', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await page.goto(`${server.url}posts/arabic/`)
  await page.getByRole('button', { name: 'Copy' }).click()
  await expect(page.getByRole('button', { name: 'Copied' })).toBeVisible()
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('boil(water)')
})

test.describe('with scripts off', () => {
  test.use({ javaScriptEnabled: false })

  test('a post reads whole, and shows no button that would do nothing', async ({ page }) => {
    await page.goto(`${server.url}posts/markdown/`)
    await expect(page.locator('.math math')).toBeVisible()
    await expect(page.locator('pre .keyword').first()).toHaveText('export')
    await expect(page.getByRole('button')).toHaveCount(0)
  })
})
