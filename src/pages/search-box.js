// Runs in the browser, on the search page. It is published as it stands, so it is JavaScript.

/** @typedef {{ url: string, excerpt: string, meta: Record<string, string> }} Found */
/** @typedef {{ search(words: string): Promise<{ data(): Promise<Found> }[]> }} Finder */

const AT_A_TIME = 10
const form = /** @type {HTMLFormElement} */ (document.querySelector('[role=search]'))
const input = /** @type {HTMLInputElement} */ (form.querySelector('input'))
const status = /** @type {HTMLElement} */ (document.querySelector('[role=status]'))
const list = /** @type {HTMLElement} */ (document.querySelector('#results'))
const more = /** @type {HTMLElement} */ (document.querySelector('#more'))
const { index = '', zone, none = '', found: forms = '{}', failed = '' } = form.dataset
const root = document.documentElement

let latest = 0
let pause = 0

/** @param {number} count How many results to show. */
async function search(count = AT_A_TIME) {
  const turn = ++latest
  const words = input.value.trim()
  // Kept in the address, so that Back returns to these results.
  history.replaceState(
    null,
    '',
    words ? `?${new URLSearchParams({ q: words })}` : location.pathname,
  )
  try {
    /** @type {Finder | undefined} */
    const finder = words ? await import(`${index}search.js`) : undefined
    const matches = (await finder?.search(words)) ?? []
    const found = await Promise.all(matches.slice(0, count).map((match) => match.data()))
    if (turn !== latest) return
    list.replaceChildren(...found.map(toEntry))
    status.textContent = words && (matches.length ? counted(matches.length) : none)
    more.hidden = matches.length <= count
  } catch {
    status.textContent = failed
  }
}

/** @param {number} count */
function counted(count) {
  const wordings = JSON.parse(forms)
  const wording = wordings[new Intl.PluralRules(root.lang).select(count)] ?? wordings.other
  return wording.replace('{count}', count.toLocaleString(root.lang))
}

/** @param {Found} found */
function toEntry({ url, excerpt, meta }) {
  const entry = element('article', { className: 'entry' })
  const link = element('a', { href: url, dir: dirOf(meta.title), textContent: meta.title })
  entry.appendChild(element('h2', {})).append(link)
  if (meta.date) {
    const date = new Date(meta.date)
    const textContent = date.toLocaleDateString(root.lang, { dateStyle: 'long', timeZone: zone })
    entry.append(element('time', { dateTime: meta.date, textContent }))
  }
  // Pagefind escapes the angle brackets around its own marks, but not ampersands.
  const innerHTML = excerpt.replace(/&(?![lg]t;)/g, '&amp;')
  entry.append(element('p', { className: 'summary', dir: dirOf(excerpt), innerHTML }))
  return entry
}

/** @type {(text?: string) => string} Arabic or Hebrew may begin with a Latin word. */
const dirOf = (text = '') => (root.dir === 'rtl' && /[\u0590-\u08ff]/.test(text) ? 'rtl' : 'auto')

/** @type {(name: string, properties: object) => HTMLElement} */
const element = (name, properties) => Object.assign(document.createElement(name), properties)

form.addEventListener('submit', (event) => event.preventDefault())
input.addEventListener('input', () => {
  clearTimeout(pause)
  pause = window.setTimeout(() => search(), 150)
})
more.addEventListener('click', async () => {
  const shown = list.children.length
  await search(shown + AT_A_TIME)
  list.children[shown]?.querySelector('a')?.focus()
})
input.value ||= new URLSearchParams(location.search).get('q') ?? ''
if (input.value) void search()
