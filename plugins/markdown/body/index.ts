import type { Blog } from '../../config/index.ts'
import type { Source } from '../source/index.ts'
import type { Body } from './types.ts'

export type { Audio, Body, Cover, Heading, Link } from './types.ts'

let parser: Promise<import('markdown-it').default> | undefined

export async function renderBody(source: Source, _file: string, _blog: Blog): Promise<Body> {
  parser ??= import('markdown-it').then((module) => module.default({ html: true }))
  const markdown = await parser
  const tokens = markdown.parse(source.body, {})
  const text = tokens
    .flatMap((token) => token.children ?? [])
    .map((token) => token.content)
    .join(' ')
  return {
    html: markdown.renderer.render(tokens, markdown.options, {}),
    title: source.title ?? source.name,
    summary: source.description ?? text.slice(0, 200),
    minutes: Math.max(1, Math.round(text.split(' ').length / 230)),
    headings: [],
    anchors: [],
    links: [],
    media: [],
    dependencies: [],
    problems: [],
  }
}
