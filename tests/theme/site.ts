// One blog with every kind of page, under a sub-path.
import { post, sampleContent } from '../support/blog.ts'

export const HOME = 'https://blog.test/my%20blog/'
export const MARKUP = '</script><b>"&amp;'

export const config = {
  url: HOME,
  description: 'Notes on tea.',
  author: 'The Teapot',
  postsPerPage: 2,
  search: true,
  socialCards: true,
}

export const content = () => ({
  ...sampleContent(),
  'content/posts/markup.md': post(
    { title: `Marked ${MARKUP}`, description: MARKUP, date: '2024-05-01', tags: [MARKUP] },
    'A samovar, and `<img src=x> &lt;` in code.',
  ),
  'content/posts/chinese.md': post(
    { title: '喝茶的方法', date: '2024-04-01', lang: 'zh', tags: ['旅行'] },
    `> [!NOTE]\n> 先把水烧开。\n\n${'乌龙需要慢慢品尝。'.repeat(150)}`,
  ),
  'content/posts/arabic.md': post(
    { title: 'الشاي بالنعناع', date: '2024-03-01', lang: 'ar' },
    'يُقدَّم الشاي ساخناً.\n\n- ماء\n- نعناع\n\n```js\nboil(water)\n```',
  ),
  'content/posts/episode.md': post(
    {
      title: `An episode about ${'tea'.repeat(20)}`,
      date: '2023-02-01',
      updated: '2023-06-01',
      author: 'A Guest',
      audio: 'episode.mp3',
      image: 'pictures/hills.jpg',
    },
    `https://blog.test/${'long'.repeat(30)}\n\n|${' wide |'.repeat(20)}\n|${'-|'.repeat(20)}`,
  ),
  'content/posts/episode.mp3': 'ID3 and silence',
})

export const KINDS_OF_PAGE = [
  '',
  'page/2/',
  'archive/',
  'tags/',
  'tags/guide/',
  'tags/guide/page/2/',
  'about/',
  'search/?q=reader',
  'subscribe/',
  'no-such-page/',
  ...['markdown', 'pictures', 'markup', 'chinese', 'arabic', 'episode'].map((s) => `posts/${s}/`),
]
