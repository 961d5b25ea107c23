// Whatever could not be kept as it was is told to the owner, by file and line.

export const REPORT_FILE = 'MOVED-IN.txt'
const SHOWN_OF_A_KIND = 15

/** In the order in which they matter. */
const HEADINGS = {
  address: 'Addresses and ids to check before you publish',
  tag: 'Not converted. These now show as text, so replace them with Markdown or HTML',
  feed: 'Feeds',
  changed: 'Brought over with a change',
  left: 'Not brought over. These are still in the old site',
}

/**
 * @typedef {keyof typeof HEADINGS} Kind
 * @typedef {(kind: Kind, place: string, message: string) => void} Note
 */

export function openReport() {
  /** @type {Map<Kind, Set<string>>} */
  const notes = new Map()

  /**
   * @param {string} summary
   * @param {number} limit
   */
  function write(summary, limit) {
    const parts = Object.entries(HEADINGS).flatMap(([kind, heading]) => {
      const all = [...(notes.get(/** @type {Kind} */ (kind)) ?? [])]
      const more = all.length > limit ? [`and ${all.length - limit} more`] : []
      return all.length ? [[`${heading}:`, ...all.slice(0, limit), ...more].join('\n  ')] : []
    })
    return [summary, ...parts].join('\n\n')
  }

  return {
    /** @type {Note} */
    note(kind, place, message) {
      const line = `${place}  ${message}`.trim().replace(/\p{Cc}+/gu, ' ')
      notes.set(kind, (notes.get(kind) ?? new Set()).add(line))
    },
    /**
     * @param {string} summary
     * @returns {{ shown: string, whole?: string }}
     */
    finish(summary) {
      if (!notes.size) return { shown: summary }
      const pointer = `The whole list is in ${REPORT_FILE}. Delete it when you are done.`
      return {
        shown: `${write(summary, SHOWN_OF_A_KIND)}\n\n${pointer}`,
        whole: `${write(summary, Infinity)}\n`,
      }
    },
  }
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun) {
  return `${number} ${noun}${number === 1 ? '' : 's'}`
}
