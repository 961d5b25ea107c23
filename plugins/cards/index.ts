// The picture that a link to the blog shows in a chat or a timeline.
export { cardPath } from './path.ts'
export { cardsPlugin } from './plugin.ts'
