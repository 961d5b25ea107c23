import type { ComponentChildren, JSX } from 'preact'
import type { View } from '../view.ts'
import { Head, type HeadProps } from './head.tsx'

/** The frame of every page. */
export function Layout(props: HeadProps & { children: ComponentChildren }): JSX.Element {
  const { view, path, page, children } = props
  const { settings, urls, words } = view
  // The home page is about the blog itself, so there its name is the heading.
  const Name = path === '/' && !page ? 'h1' : 'p'

  return (
    <html {...view.writtenIn(page?.lang)}>
      <Head {...props} />
      <body {...view.writtenIn()} data-copy={words.copy} data-copied={words.copied}>
        <a class="skip" href="#main">
          {words.skipToContent}
        </a>
        <header class="masthead">
          <Name class="name">
            <a href={urls.href('/')}>{settings.title}</a>
          </Name>
          <nav aria-label={words.mainMenu}>
            {menuOf(view).map(({ text, href }) => (
              <a href={href} aria-current={href === urls.href(path) ? 'page' : undefined}>
                {text}
              </a>
            ))}
          </nav>
          <button class="toggle" type="button" aria-label={words.darkMode} />
        </header>
        <main id="main">{children}</main>
        <footer class="colophon">
          <p>{settings.author.name || settings.title}</p>
          <p>
            {view.isDev && <a href={urls.href('/__feed/')}>{words.readerView}</a>}
            <a href={urls.href('/subscribe/')}>{words.subscribe}</a>
            <a href={urls.href('/feed.xml')}>{words.formats.rss}</a>
          </p>
        </footer>
      </body>
    </html>
  )
}

/** The heading of a page that is not a post. */
export function Opening(props: { title: string; children?: ComponentChildren }): JSX.Element {
  return (
    <header class="opening">
      <h1>
        <bdi>{props.title}</bdi>
      </h1>
      {props.children}
    </header>
  )
}

/** A link in the owner's `menu` takes the place of the theme's link to the same address. */
function menuOf({ settings, urls, words, tags, about }: View): { text: string; href: string }[] {
  const own = settings.menu.map(({ text, link }) => ({
    text,
    href: /^\/(?!\/)/.test(link) ? urls.underBase(link) : link,
  }))
  const to = (text: string, path: string): typeof own => {
    const href = urls.href(path)
    return own.some((item) => item.href === href) ? [] : [{ text, href }]
  }
  return [
    ...to(words.archive, '/archive/'),
    ...(tags.length ? to(words.tags, '/tags/') : []),
    ...(about ? to(words.about, about.path) : []),
    ...own,
    ...(settings.search ? to(words.search, '/search/') : []),
    ...to(words.subscribe, '/subscribe/'),
  ]
}
