import type { ComponentChildren } from 'preact'
import { render } from 'preact-render-to-string'
import type { AssetHref, Route, Site } from '../plugins/pages/index.ts'

export default function routes(site: Site, asset: AssetHref): Route[] {
  const document = (title: string, children: ComponentChildren): string =>
    `<!doctype html>${render(
      <html lang={site.settings.language}>
        <head>
          <meta charset="utf-8" />
          <title>{title}</title>
          <link rel="stylesheet" href={asset('style.css')} />
        </head>
        <body>
          <main>
            <h1>{title}</h1>
            {children}
          </main>
        </body>
      </html>,
    )}`
  const list = (): ComponentChildren =>
    site.posts.map((post) => (
      <p>
        <a href={site.urls.href(post.path)}>{post.title}</a> {post.held}
      </p>
    ))
  return [
    { path: '/', render: () => document(site.settings.title, list()) },
    { path: '/404.html', unlisted: true, render: () => document('Not found', null) },
    ...[...site.posts, ...site.pages].map((page) => ({
      path: page.path,
      page,
      render: () =>
        document(page.title, <article dangerouslySetInnerHTML={{ __html: page.html }} />),
    })),
  ]
}
