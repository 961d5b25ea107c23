// Runs in the browser, on the search page. It is published as it stands, so it is JavaScript.

/** @typedef {{ url: string, excerpt: string, meta: Record<string, string> }} Found */
/** @typedef {{ score: number, data(): Promise<Found> }} Match */
/** @typedef {{ size: number, find(words: string): Promise<Match[]> }} Index */

const AT_A_TIME = 10
const form = /** @type {HTMLFormElement} */ (document.querySelector('[role=search]'))
const input = /** @type {HTMLInputElement} */ (form.querySelector('input'))
const status = /** @type {HTMLElement} */ (document.querySelector('[role=status]'))
const list = /** @type {HTMLElement} */ (document.querySelector('#results'))
const more = /** @type {HTMLElement} */ (document.querySelector('#more'))
const { index = '', zone, none = '', found: forms = '{}', failed = '' } = form.dataset
const root = document.documentElement

/** @type {Promise<Index[]> | undefined} */
let indexes
let latest = 0
let pause = 0

/** Pagefind keeps an index for each language and opens the page's own. We want them all. */
async function openIndexes() {
  const entry = await fetch(`${index}pagefind-entry.json`, { cache: 'no-cache' })
  const opening = Object.entries((await entry.json()).languages).map(async ([language, about]) => {
    // A copy of the module for each, because its instances overwrite one another's WebAssembly.
    const pagefind = await import(`${index}pagefind.js?language=${language}`)
    const { lang } = root
    root.lang = language
    const opened = pagefind.createInstance({ baseUrl: '/', excerptEllipsis: '…' })
    root.lang = lang
    const find = async (/** @type {string} */ words) => (await opened.search(words)).results
    return { size: about.page_count, find }
  })
  return Promise.all(opening)
}

/**
 * An index scores a word by how rare it is there. Here it counts by how rare it is in them all.
 * @param {Index[]} opened
 * @param {string} words
 */
async function rank(opened, words) {
  const ask = (/** @type {string} */ text) => Promise.all(opened.map(({ find }) => find(text)))
  const answers = await ask(words)
  const apart = opened.length > 1 && words.includes(' ')
  const byWord = apart ? await Promise.all(words.split(/\s+/).map(ask)) : [answers]
  const size = sum(opened.map((each) => each.size))
  const overall = sum(byWord.map((found) => rarity(found.flat().length, size)))
  const scored = opened.flatMap((each, at) => {
    const there = sum(byWord.map((found) => rarity(found[at]?.length ?? 0, each.size)))
    return (answers[at] ?? []).map((match) => ({ ...match, score: (match.score * overall) / there }))
  })
  return scored.sort((a, b) => b.score - a.score)
}

/** @type {(found: number, size: number) => number} Pagefind's own measure, that of BM25. */
const rarity = (found, size) => Math.log((size + 1) / (found + 0.5))

/** @type {(numbers: number[]) => number} */
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0)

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
    const opened = words ? await (indexes ??= openIndexes()) : []
    const matches = await rank(opened, words)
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
