import { posix } from 'node:path'
import { encodePath } from '../addresses.mjs'
import { feedFormat } from '../content.mjs'
import { table, text } from '../read/index.mjs'
import { render } from './expressions.mjs'

/**
 * @typedef {import('../read/index.mjs').Table} Table
 * @typedef {{ file: string, path: string, template: string }} Template
 */

const PLUGIN_ID = '{{ post.id | absolute_url }}'
const PLUGIN_LIMIT = 10
const LOOP = /\{%-?\s*for\s+(\w+)\s+in\s+(?:site\.)?posts\b(?:[^%]*limit:\s*(\d+))?[^]*/
const ID = /<(?:guid|id)\b[^>]*>\s*([^]*?)\s*<\/(?:guid|id)>/

/**
 * The site's own feed templates or, without one, the jekyll-feed plugin, which most themes load.
 * @param {Template[]} templates
 * @param {Table} site
 * @param {import('../report.mjs').Note} note
 */
export function jekyllFeeds(templates, site, note) {
  const own = templates.flatMap(({ file, path, template }) => {
    const format = feedFormat(template)
    const [loop, variable = '', limit] = LOOP.exec(template) ?? []
    if (format && !loop) note('feed', path, 'Does not list every post, and is gone.')
    return format && loop ? [{ file, path, format, variable, limit, id: ID.exec(loop)?.[1] }] : []
  })
  const settings = table(site.feed)
  const plugin = {
    file: '_config.yml',
    path: posix.join('/', text(settings.path) ?? 'feed.xml'),
    format: /** @type {const} */ ('atom'),
    variable: 'post',
    limit: text(settings.posts_limit) ?? PLUGIN_LIMIT,
    id: PLUGIN_ID,
  }
  const isListed = JSON.stringify([site.plugins, site.gems]).includes('jekyll-feed')
  const usesPlugin = !own.length || (isListed && !own.some(({ path }) => path === plugin.path))
  const feeds = [
    ...own.filter(({ id }) => id),
    ...(usesPlugin ? [plugin] : []),
    ...own.filter(({ id }) => !id),
  ]
  const [main = plugin] = feeds
  if (settings.categories ?? settings.collections ?? settings.tags) {
    note('feed', '/feed/', 'The feeds of categories, tags and collections are gone.')
  }

  return {
    feeds: feeds.map(({ path, format }) => ({ path, format })),
    feedLimit: Number(main.limit) || undefined,
    /**
     * @param {Table} data
     * @param {string} path
     * @param {string} slug
     */
    idOf(data, path, slug) {
      const url = encodePath(path)
      const post = { ...data, url, id: posix.join(posix.dirname(url), slug) }
      const [id, ...others] = feeds.map(
        (feed) => feed.id && render(feed.id, { site, [feed.variable]: post }),
      )
      if (!id)
        note('address', main.file, 'This feed makes its own ids. Only --old-feed can keep them.')
      else if (others.some((other) => other && other !== id)) {
        note(
          'address',
          main.path,
          'The old feeds gave a post different ids. Those of this one are kept.',
        )
      }
      return id
    },
  }
}
