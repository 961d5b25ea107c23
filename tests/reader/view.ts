import type { Page } from '@playwright/test'
import type { Server } from '../support/blog.ts'

/** Opens the reader view, and names its parts. */
export async function openReader(page: Page, dev: Server, place = '') {
  await page.goto(`${dev.url}__feed/${place}`)
  const list = page.getByRole('region', { name: 'Entries' })
  const frame = page.frameLocator('iframe')
  return {
    list,
    frame,
    titles: list.getByRole('heading', { level: 3 }),
    heading: frame.locator('header h1'),
    row: (title: string) =>
      list
        .getByRole('link')
        .filter({ has: page.getByText(title, { exact: true }).and(page.locator('h3')) }),
    feed: (name: string) => page.getByRole('navigation').getByRole('link', { name, exact: true }),
    tab: (name: string) => page.getByRole('link', { name, exact: true }),
    source: page.getByRole('region', { name: 'Source of the feed' }),
    problems: page.getByRole('list', { name: 'Problems of this entry' }).getByRole('listitem'),
    general: page.getByRole('list', { name: 'Problems of the blog' }).getByRole('listitem'),
    scrolled: () => frame.locator('html').evaluate(() => scrollY),
  }
}

export const LONG = Array.from({ length: 80 }, (_, index) => `Paragraph ${index}.`).join('\n\n')
