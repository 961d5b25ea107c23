import type { JSX } from 'preact'
import { render } from 'preact-render-to-string'
import { jsxTemplate } from 'preact/jsx-runtime'
import type { View } from '../view.ts'

/**
 * For a part that stands on many pages: it is rendered once for each `key`, and its HTML is used
 * again. Whatever differs from page to page must therefore be in the key.
 */
export function reuse<Key>(
  part: (view: View, key: Key) => JSX.Element,
): (view: View, key: Key) => JSX.Element {
  const byView = new WeakMap<View, Map<Key, string>>()
  return (view, key) => {
    if (!byView.has(view)) byView.set(view, new Map())
    const made = byView.get(view) as Map<Key, string>
    // The copy is one piece, where V8 keeps the original as the many that it was joined from.
    if (!made.has(key)) made.set(key, structuredClone(render(part(view, key))))
    return jsxTemplate([made.get(key) as string])
  }
}
