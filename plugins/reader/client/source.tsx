import type { ComponentChild, JSX } from 'preact'
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks'
import Prism from 'prismjs'
import 'prismjs/components/prism-json.js'
import type { Entry, Loaded } from './live.ts'

/** A longer feed is shown without colours, which would take seconds. */
const MAX_HIGHLIGHTED = 1_000_000
const ENTRY_START = /^(<item>|<entry[ >]|"id"$)/

/** The whole feed, scrolled to the open entry. */
export function Source({ loaded, open }: { loaded: Loaded; open?: Entry }): JSX.Element {
  const { body, entries, report } = loaded
  const sheet = useRef<HTMLPreElement>(null)
  const code = useMemo(() => {
    const grammar = Prism.languages[report.feed.format === 'json' ? 'json' : 'xml']!
    return (
      <code>{body.length > MAX_HIGHLIGHTED ? body : paint(Prism.tokenize(body, grammar))}</code>
    )
  }, [body])

  useLayoutEffect(() => {
    const starts = [
      ...sheet.current!.querySelectorAll<HTMLElement>('code > .tag, code > .property'),
    ].filter(({ textContent }) => ENTRY_START.test(textContent))
    // The first entry is near enough to the top for the feed's own fields to be shown too.
    const index = open ? entries.indexOf(open) : 0
    sheet.current!.scrollTop = index ? (starts[index]?.offsetTop ?? 0) : 0
  }, [report.feed.path, open?.key])

  return (
    <pre ref={sheet} class="source" role="region" aria-label="Source of the feed" tabIndex={0}>
      {code}
    </pre>
  )
}

/** `Prism.highlight` would change no-break spaces. This changes nothing. */
function paint(stream: Prism.TokenStream): ComponentChild {
  if (typeof stream === 'string') return stream
  if (Array.isArray(stream)) return stream.map(paint)
  return <span class={stream.type}>{paint(stream.content)}</span>
}
