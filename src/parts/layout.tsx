import type { ComponentChildren, JSX } from 'preact'
import type { View } from '../view.ts'
import { Head, type HeadProps } from './head.tsx'
import { Slot } from './slot.tsx'

/** The frame of every page. */
export function Layout(props: HeadProps & { children: ComponentChildren }): JSX.Element {
  const { view, page, children } = props
  const { words } = view
  const { lang, dir, 'data-script': script } = view.writtenIn(page?.lang)

  return (
    <html lang={lang} dir={dir} data-script={script}>
      <Head {...props} />
      <body data-copy={words.copy} data-copied={words.copied} {...view.writtenIn()}>
        <a class="skip" href="#Main">
          {words.skipToContent}
        </a>
        <Masthead {...props} />
        {/* With a capital, which the id of a heading never has. */}
        <main id="Main">{children}</main>
        <Colophon {...props} />
      </body>
    </html>
  )
}

function Masthead({ view, path, page }: HeadProps): JSX.Element {
  const { settings, urls, words, menu } = view
  const here = urls.href(path)
  // The home page is about the blog itself, so there its name is the heading.
  const Name = path === view.home && !page ? 'h1' : 'p'
  return (
    <header class="masthead">
      <Name class="name">
        <a href={view.linkTo('/')}>{settings.title}</a>
      </Name>
      <nav aria-label={words.mainMenu}>
        {menu.map(({ href, text }) => (
          <a href={href} aria-current={href === here ? 'page' : undefined}>
            {text}
          </a>
        ))}
      </nav>
      <Languages view={view} path={path} />
      <button class="toggle" type="button" aria-label={words.darkMode} />
    </header>
  )
}

/** Each leads to this page's translation, or else to that language's home page. */
function Languages({ view, path }: { view: View; path: string }): JSX.Element | null {
  const others = view.versionsOf(path).filter(({ isCurrent }) => !isCurrent)
  if (!others.length) return null
  return (
    <nav class="languages" aria-label={view.words.languages}>
      {others.map(({ language, name, path }) => (
        <a href={view.urls.href(path)} lang={language} hreflang={language}>
          {name}
        </a>
      ))}
    </nav>
  )
}

function Colophon({ view, page }: HeadProps): JSX.Element {
  const { settings, urls, words, linkTo, isDev } = view
  const entry = isDev && page?.kind === 'post' ? `#entry=${encodeURIComponent(page.file)}` : ''
  return (
    <footer class="colophon">
      <Slot name="footer" />
      <p>{settings.author.name || settings.title}</p>
      <p>
        {isDev && <a href={urls.href('/__feed/') + entry}>{words.readerView}</a>}
        <a href={linkTo('/subscribe/')}>{words.subscribe}</a>
        <a href={linkTo('/feed.xml')}>{words.formats.rss}</a>
      </p>
    </footer>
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
