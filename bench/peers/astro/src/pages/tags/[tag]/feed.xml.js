import { allTags, feedOf } from '../../../posts.js'

export const getStaticPaths = async () =>
  (await allTags()).map(({ tag, posts }) => ({ params: { tag }, props: { posts } }))
export const GET = ({ params, props }) => feedOf(params.tag, props.posts)
