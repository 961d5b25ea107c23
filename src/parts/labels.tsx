// The small things that are said about a post, in lists and on its own page.
import type { JSX } from 'preact'
import type { Page } from '../../plugins/markdown/index.ts'
import type { Tag } from '../../plugins/pages/index.ts'
import type { View } from '../view.ts'
import { reuse } from './reuse.ts'

interface Props {
  view: View
  page: Page
}

/** Marks a draft or a scheduled post. Only the dev server has those. */
export function Held({ view, page }: Props): JSX.Element | undefined {
  return page.held && <span class="held">{view.words[page.held]}</span>
}

export function TagLinks({ view, page }: Props): JSX.Element[] {
  return view.tagsOf(page).map((tag) => tagLink(view, tag))
}

const tagLink = reuse(({ urls }, tag: Tag) => (
  <a class="tag" rel="tag" href={urls.href(tag.path)}>
    {tag.name}
  </a>
))

export function Time(props: { date: Date; format(date: Date): string }): JSX.Element {
  return <time datetime={props.date.toISOString()}>{props.format(props.date)}</time>
}

export function PostLink({ view, page }: Props): JSX.Element {
  return (
    <a href={view.urls.href(page.path)} lang={page.lang} dir="auto">
      {page.title}
    </a>
  )
}
