import path from 'node:path'
import type { Plugin } from 'vite'
import { digest, engineKey, sealedFile } from '../cache/index.ts'
import type { Blog } from '../config/index.ts'
import type { Page } from '../markdown/index.ts'
import type { Output, SiteApi } from '../pages/index.ts'
import type { Card } from './design.ts'
import { loadPainter, type Painter } from './painter.ts'
import { cardPath, CARDS } from './path.ts'

/** Publishes a card for the blog, and one for each post and page that has no `image`. */
export function cardsPlugin(blog: Blog): Plugin<SiteApi> | false {
  const { title, description, socialCards } = blog.settings
  let painter: Promise<Painter> | undefined

  function output(page?: Page): Output {
    const address = blog.urls.absolute('/').replace(/^\w+:\/\/|\/$/g, '')
    const card: Card = page
      ? { above: title, headline: page.title, below: address }
      : { above: address, headline: title, below: description }

    async function render(): Promise<Uint8Array> {
      const file = path.join(blog.cacheDir, 'cards', digest(page?.path ?? ''))
      const stored = sealedFile(file, engineKey(blog.root) + JSON.stringify(card))
      let picture: Uint8Array | undefined = stored.read()
      if (!picture) stored.write((picture = await paint(card, await (painter ??= loadPainter()))))
      return picture
    }
    return { path: cardPath(page), render }
  }

  return (
    socialCards && {
      name: 'feedleaf:cards',
      api: {
        prefix: CARDS,
        outputs: ({ posts, pages }) =>
          [undefined, ...posts, ...pages].filter((page) => !page?.image).map(output),
      },
    }
  )
}

/** Where the fonts cannot draw the headline, the first line that they can draw takes its place. */
async function paint(card: Card, painter: Painter): Promise<Uint8Array> {
  const [above = '', headline, below = ''] = await Promise.all(
    [card.above, card.headline, card.below].map(painter.drawable),
  )
  if (headline) return painter.paint({ above, headline, below })
  return painter.paint({ above: '', headline: above || below, below: above && below })
}
