import type { JSX } from 'preact'
import { Frame } from './frame.tsx'
import { Icon } from './icon.tsx'
import type { Entry, Loaded } from './live.ts'
import { linkTo, type Place } from './place.ts'
import { FileButton, Problems } from './problems.tsx'
import { Source } from './source.tsx'

/** The open entry, as a reader shows it or as it stands in the feed. */
export function Pane(props: { loaded: Loaded; place: Place; open?: Entry }): JSX.Element {
  const { loaded, place, open } = props
  const tab = (name: string, source: boolean): JSX.Element => (
    <a
      href={linkTo({ ...place, entry: open?.key, source })}
      aria-current={place.source === source || undefined}
    >
      {name}
    </a>
  )

  return (
    <section class="pane" aria-label="Open entry">
      <header class="bar">
        <a class="back" href={linkTo({ feed: place.feed, drafts: place.drafts })}>
          <Icon name="back" /> Entries
        </a>
        <p class="origin">{open?.file && <FileButton place={open.file} />}</p>
        <p class="tabs">
          {tab('Entry', false)}
          {tab('Source', true)}
        </p>
        {open?.link?.startsWith('http') && (
          <a class="page" href={open.link} target="_blank">
            Page <Icon name="out" />
          </a>
        )}
      </header>
      <Problems label="Problems of this entry" problems={open?.problems ?? []} />
      <div class="sheets">
        {open ? (
          <Frame entry={open} isCovered={place.source} />
        ) : (
          <p class="empty">Entries appear here as you save them.</p>
        )}
        {place.source && <Source loaded={loaded} open={open} />}
      </div>
    </section>
  )
}
