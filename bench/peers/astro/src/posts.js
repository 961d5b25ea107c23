import rss from '@astrojs/rss'
import { getCollection } from 'astro:content'

export const day = new Intl.DateTimeFormat('en', { dateStyle: 'long', timeZone: 'UTC' })
export const summary = (post) =>
  post.rendered.html
    .slice(0, 600)
    .replace(/<[^>]*>?/g, '')
    .slice(0, 160)

export async function allPosts() {
  return (await getCollection('posts')).sort((a, b) => b.data.date - a.data.date)
}

export async function allTags() {
  const posts = await allPosts()
  const tags = [...new Set(posts.flatMap((post) => post.data.tags))]
  return tags.map((tag) => ({ tag, posts: posts.filter((post) => post.data.tags.includes(tag)) }))
}

export function feedOf(title, posts) {
  const items = posts.slice(0, 20).map(({ id, data, rendered }) => {
    return { title: data.title, pubDate: data.date, link: `/posts/${id}/`, content: rendered.html }
  })
  return rss({ title, description: 'Bench', site: 'https://blog.test/', items })
}
