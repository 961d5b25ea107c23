import { allPosts, feedOf } from '../posts.js'

export const GET = async () => feedOf('Bench', await allPosts())
