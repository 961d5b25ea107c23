import { useEffect, useState } from 'preact/hooks'
import { type ReceivedEntry, receiveFeed } from '../../receive/index.ts'
import type { Origin, Report } from '../report.ts'

export interface Entry extends ReceivedEntry, Origin {
  /** Its file, which is the same in every format and outlasts a change of slug. */
  key: string
  /** Its date and title, which outlast a renaming of the file. */
  looks: string
}

export interface Loaded {
  report: Report
  /** The feed as the server sent it. */
  body: string
  entries: Entry[]
  /** Why no entries could be read from it. */
  fault?: string
}

interface Attempt {
  loaded?: Loaded
  /** Why the last try failed. What was loaded before it stays in view. */
  fault?: string
}

/** The feed at `path`, fetched again after each save. */
export function useLiveFeed(path = '', drafts: boolean): Attempt & { isLive: boolean } {
  const [attempt, setAttempt] = useState<Attempt>({})
  const { changes, isLive } = useChanges()

  useEffect(() => {
    let isLatest = true
    load(path, drafts).then(
      (loaded) => isLatest && setAttempt({ loaded }),
      ({ message }: Error) =>
        isLatest && setAttempt((old) => ({ ...old, fault: `The feed did not load: ${message}` })),
    )
    return () => void (isLatest = false)
  }, [path, drafts, changes])

  const fault = isLive ? attempt.fault : 'The dev server does not answer. This may be out of date.'
  return { ...attempt, fault, isLive }
}

/** Counts saves, and connections too: anything may have changed while there was none. */
function useChanges(): { changes: number; isLive: boolean } {
  const [state, setState] = useState({ changes: 0, isLive: true })
  useEffect(() => {
    let events: EventSource | undefined
    function listen(): void {
      events?.close()
      // A browser opens only six connections to a server, so a hidden tab gives its own up.
      if (document.hidden) return
      events = new EventSource('changes')
      events.onopen = events.onmessage = () =>
        setState(({ changes }) => ({ changes: changes + 1, isLive: true }))
      events.onerror = () => setState((old) => ({ ...old, isLive: false }))
    }
    listen()
    document.addEventListener('visibilitychange', listen)
  }, [])
  return state
}

async function load(path: string, drafts: boolean): Promise<Loaded> {
  const query = `feed=${encodeURIComponent(path)}${drafts ? '&drafts' : ''}`
  const report: Report = JSON.parse(await download(`report.json?${query}`))
  const body = await download(report.feed.href)
  const origins = new Map(report.origins.map((origin) => [origin.id, origin]))
  try {
    const entries = readStrictly(body).map((entry): Entry => {
      const origin = origins.get(entry.id)
      const looks = `${entry.published} ${entry.title}`
      return { ...entry, problems: [], ...origin, key: origin?.file ?? entry.id, looks }
    })
    return { report, body, entries }
  } catch (error) {
    const fault = `Readers cannot read this feed: ${(error as Error).message}`
    return { report, body, entries: [], fault }
  }
}

async function download(address: string): Promise<string> {
  const response = await fetch(address)
  if (!response.ok) throw new Error(`${address} answered with status ${response.status}.`)
  return response.text()
}

/** The feed parser forgives malformed XML, and many readers do not. */
function readStrictly(body: string): ReceivedEntry[] {
  const xml = body.startsWith('<') ? new DOMParser().parseFromString(body, 'text/xml') : undefined
  if (xml?.querySelector('parsererror')) throw new Error('its XML is malformed.')
  return receiveFeed(body).entries
}
