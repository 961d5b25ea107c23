// The reader view, in the browser: feeds, their entries, and the open entry.
import { type JSX, render } from 'preact'
import { useEffect, useRef } from 'preact/hooks'
import { Entries } from './entries.tsx'
import { Feeds } from './feeds.tsx'
import { type Entry, useLiveFeed } from './live.ts'
import { Pane } from './pane.tsx'
import { usePlace } from './place.ts'
import colours from './styles/colours.css?inline'
import layout from './styles/layout.css?inline'
import lists from './styles/lists.css?inline'
import pane from './styles/pane.css?inline'

function Reader(): JSX.Element {
  const place = usePlace()
  const { loaded, fault, isLive } = useLiveFeed(place.feed, place.drafts)
  const open = useOpenEntry(loaded?.entries ?? [], place.entry)
  const title = loaded?.report.feed.title
  useEffect(() => void (document.title = title ? `${title} · Reader view` : 'Reader view'), [title])

  if (!loaded) return <main class="empty">{fault ?? 'Loading the feed…'}</main>
  return (
    <main class="reader" data-front={place.entry || place.source ? 'pane' : 'entries'}>
      <h1>Reader view</h1>
      <Feeds report={loaded.report} place={place} isLive={isLive} />
      <Entries loaded={loaded} fault={fault ?? loaded.fault} place={place} open={open} />
      <Pane loaded={loaded} place={place} open={open} />
    </main>
  )
}

/** The entry that was chosen, or else the first. A new post or a renamed file does not change it. */
function useOpenEntry(entries: Entry[], key: string | undefined): Entry | undefined {
  const last = useRef<Entry | undefined>(undefined)
  const wanted = key ?? last.current?.key
  const found =
    entries.find((each) => each.key === wanted) ??
    entries.find((each) => each.looks === last.current?.looks)
  // While a post is broken it is in no feed. It opens again once it is mended.
  last.current = found ?? last.current ?? entries[0]
  return found ?? entries[0]
}

const style = document.head.appendChild(document.createElement('style'))
style.textContent = [colours, layout, lists, pane].join('\n')
render(<Reader />, document.body)
