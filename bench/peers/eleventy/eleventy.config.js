import highlight from '@11ty/eleventy-plugin-syntaxhighlight'

const day = new Intl.DateTimeFormat('en', { dateStyle: 'long', timeZone: 'UTC' })

export default function (config) {
  config.addPlugin(highlight)
  config.addGlobalData('layout', 'base.njk')
  config.addFilter('day', (date) => day.format(date))
  config.addFilter('first20', (posts) => posts.slice(0, 20))
  config.addFilter('summary', (html) =>
    String(html)
      .slice(0, 600)
      .replace(/<[^>]*>?/g, '')
      .slice(0, 160),
  )
  config.addFilter('minutes', (html) => Math.ceil(html.split(' ').length / 220))

  const postsOf = (api) => api.getFilteredByGlob('content/posts/*.md').reverse()
  config.addCollection('posts', postsOf)
  config.addCollection('lists', (api) => listsOf(postsOf(api)))
  config.addCollection('listPages', (api) =>
    listsOf(postsOf(api)).flatMap(({ title, path, posts }) =>
      Array.from({ length: Math.ceil(posts.length / 10) }, (_, index) => ({
        title,
        path: index ? `${path}page/${index + 1}/` : path,
        older: index * 10 + 10 < posts.length && `${path}page/${index + 2}/`,
        posts: posts.slice(index * 10, index * 10 + 10),
      })),
    ),
  )
  return { markdownTemplateEngine: false, dir: { output: 'dist' } }
}

function listsOf(posts) {
  const tags = [...new Set(posts.flatMap((post) => post.data.tags))]
  const tagged = (tag) => posts.filter((post) => post.data.tags.includes(tag))
  return [
    { title: 'Bench', path: '/', posts },
    ...tags.map((tag) => ({ title: tag, path: `/tags/${tag}/`, posts: tagged(tag) })),
  ]
}
