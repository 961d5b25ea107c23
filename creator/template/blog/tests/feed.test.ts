// Reads the feeds as a subscriber's program would. It holds whatever you write, and needs no browser.
import { type APIRequestContext, expect, test } from '@playwright/test'
import { parseAtomFeed, parseJsonFeed, parseRssFeed } from 'feedsmith'

const { DEV_URL = '', PREVIEW_URL = '' } = process.env

for (const [name, server] of Object.entries({ 'dev server': DEV_URL, build: PREVIEW_URL })) {
  test(`the ${name} has the same entries in RSS, Atom and JSON Feed`, async ({ request }) => {
    const links = (await entries(request, server)).map((entry) => entry.link)
    const atom = parseAtomFeed(await download(request, `${server}atom.xml`)).entries ?? []
    const json = parseJsonFeed(await download(request, `${server}feed.json`)).items ?? []

    expect(atom.map((entry) => entry.links?.[0]?.href)).toEqual(links)
    expect(json.map((item) => item.url)).toEqual(links)
  })

  test(`each entry of the ${name} has its own id, a date and a page`, async ({ request }) => {
    const all = await entries(request, server)
    expect(new Set(all.map((entry) => entry.id).filter(Boolean)).size).toBe(all.length)
    for (const { link, date } of all) {
      expect(date, link).toBeLessThanOrEqual(Date.now())
      // A build's links lead to the published site, so ask this server for the same path.
      await download(request, new URL(new URL(link).pathname, server).href)
    }
  })
}

test('the dev server shows the feed that a build publishes', async ({ request }) => {
  const fromServer = async (server: string) =>
    (await entries(request, server)).map((entry) => ({
      ...entry,
      link: new URL(entry.link).pathname,
    }))
  expect(await fromServer(DEV_URL)).toEqual(await fromServer(PREVIEW_URL))
})

async function entries(request: APIRequestContext, server: string) {
  const feed = parseRssFeed(await download(request, `${server}feed.xml`))
  expect(feed.title).toBeTruthy()
  return (feed.items ?? []).map((item) => ({
    id: item.guid?.value,
    title: item.title,
    link: item.link ?? '',
    date: Date.parse(item.pubDate ?? ''),
  }))
}

async function download(request: APIRequestContext, address: string) {
  const response = await request.get(address)
  expect(response.status(), address).toBe(200)
  return response.text()
}
