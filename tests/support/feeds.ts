import { parseRssFeed } from 'feedsmith'
import type { Server } from './blog.ts'

/** The entries of the RSS feed that a server gives now. */
export async function entriesOf(server: Server, address = 'feed.xml') {
  const response = await server.fetch(address)
  if (!response.ok) throw new Error(`${address} gave ${response.status}:\n${server.output()}`)
  return parseRssFeed(await response.text()).items ?? []
}

export async function titlesOf(server: Server, address?: string) {
  return (await entriesOf(server, address)).map((entry) => entry.title)
}
