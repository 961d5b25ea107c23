import type { JSX } from 'preact'
import type { Problem } from '../../rss/index.ts'
import { Icon } from './icon.tsx'

export function Problems(props: { label: string; problems: Problem[] }): JSX.Element | null {
  if (!props.problems.length) return null
  return (
    <ul class="problems" aria-label={props.label} tabIndex={0}>
      {props.problems.map(({ severity, kind, file, line, message, remedy }) => (
        <li class={severity}>
          <Icon name="problem" />
          <p>
            <strong>{severity === 'error' ? `Error: ${kind}` : kind}</strong>{' '}
            {file && <FileButton place={line ? `${file}:${line}` : file} />}
          </p>
          <p>
            {message} {remedy}
          </p>
        </li>
      ))}
    </ul>
  )
}

/** Opens the owner's editor, as a file in Vite's error overlay does. */
export function FileButton({ place }: { place: string }): JSX.Element {
  const open = (): unknown => fetch(`../__open-in-editor?file=${encodeURIComponent(place)}`)
  return (
    <button type="button" class="file" title="Open in your editor" onClick={open}>
      {place}
    </button>
  )
}
