import type { JSX } from 'preact'
import { Layout, Opening } from '../parts/layout.tsx'
import type { View } from '../view.ts'

export function NotFound({ view }: { view: View }): JSX.Element {
  const { words, urls, settings } = view
  return (
    <Layout view={view} path="/404.html" title={words.notFound} unlisted>
      <Opening title={words.notFound}>
        <p class="lead">
          <bdi>{words.notFoundHelp}</bdi>
        </p>
      </Opening>
      <p class="choices">
        <a class="button" href={urls.href('/')}>
          {words.home}
        </a>
        <a href={urls.href('/archive/')}>{words.archive}</a>
        {settings.search && <a href={urls.href('/search/')}>{words.search}</a>}
      </p>
    </Layout>
  )
}
