import type { Plugin } from 'vite'
import type { Blog } from '../config/index.ts'
import type { Post } from '../markdown/index.ts'
import type { Problem } from '../problems/index.ts'
import { dropForbidden, droppedCharacter } from '../rss/index.ts'
import { checkPodcast } from './podcast.ts'

/** Finds the faults of feeds that lie in the blog's settings. Its `api` is a `SiteApi`. */
export function feedChecksPlugin(blog: Blog): Plugin {
  async function check({ posts }: { posts: Post[] }): Promise<Problem[]> {
    const problems = await checkPodcast(blog, posts)
    for (const key of ['title', 'description', 'author', 'podcast'] as const) {
      dropForbidden(blog.settings[key], (character) => {
        problems.push({ severity: 'warning', ...blog.placeOf(key), ...droppedCharacter(character) })
      })
    }
    return problems
  }
  return { name: 'feedleaf:feed-checks', api: { check } }
}
