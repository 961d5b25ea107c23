// Runs in the browser, as /pagefind/search.js. It is published as it stands, so it is JavaScript.
// Pagefind keeps an index for each language and part, and opens one. This searches them all.

/** @typedef {{ url: string, excerpt: string, meta: Record<string, string> }} Found */
/** @typedef {{ id: string, score: number, data(): Promise<Found> }} Match */
/** @typedef {{ language: string, size: number, find(words: string): Promise<Match[]> }} Part */

/** No word goes on like this. */
const NO_ENDING = '0q0'

/** @type {Promise<Part[]> | undefined} */
let opened

/**
 * The best come first.
 * @param {string} words
 */
export async function search(words) {
  const parts = await (opened ??= open())
  const ranking = [...new Set(parts.map(({ language }) => language))].map((language) =>
    searchAsOne(
      parts.filter((part) => part.language === language),
      words,
      wordsIn(words, language),
    ),
  )
  return (await Promise.all(ranking)).flat().sort((a, b) => b.score - a.score)
}

/** @returns {Promise<Part[]>} */
async function open() {
  const folder = import.meta.url.replace(/[^/]*$/, '')
  const entry = await fetch(`${folder}pagefind-entry.json`, { cache: 'no-cache' })
  const opening = Object.entries((await entry.json()).languages).map(async ([name, about]) => {
    // A copy of the module for each, because its instances overwrite one another's WebAssembly.
    const pagefind = await import(`${folder}pagefind.js?language=${name}`)
    const root = document.documentElement
    const { lang } = root
    root.lang = name
    const index = pagefind.createInstance({ baseUrl: '/', excerptEllipsis: '…' })
    root.lang = lang
    const find = async (/** @type {string} */ words) => (await index.search(words)).results
    return { language: name.replace(/-x-\d+$/, ''), size: about.page_count, find }
  })
  return Promise.all(opening)
}

/**
 * What one index would find. A part knows only how rare a word is in itself, and where it lacks
 * one, it looks for the beginning of that word or does without it.
 * @param {Part[]} parts
 * @param {string} query
 * @param {string[]} words
 * @returns {Promise<Match[]>}
 */
async function searchAsOne(parts, query, words) {
  const answers = await Promise.all(parts.map(({ find }) => find(query)))
  if (parts.length === 1) return answers.flat()

  const counts = (await Promise.all(words.map((word) => count(word, parts)))).filter(sum)
  const size = sum(parts.map((part) => part.size))
  const overall = sum(counts.map((each) => rarity(sum(each), size)))
  return parts.flatMap((part, at) => {
    if (counts.some((each) => !each[at])) return []
    const weight = overall / sum(counts.map((each) => rarity(each[at] ?? 0, part.size))) || 1
    return (answers[at] ?? []).map((match) => ({ ...match, score: match.score * weight }))
  })
}

/**
 * How many pages of each part have the word, or one that begins with it. If none has, the longest
 * beginning that is a word stands in.
 * @param {string} word
 * @param {Part[]} parts
 */
async function count(word, parts) {
  const ids = (/** @type {Match[]} */ matches) => String(matches.map(({ id }) => id).sort())
  let counts = await Promise.all(
    parts.map(async ({ find }) => {
      const [found, exact] = await Promise.all([find(word), find(`"${word}"`)])
      return exact.length || ids(found) !== ids(await find(word + NO_ENDING)) ? found.length : 0
    }),
  )
  for (let end = word.length - 1; end && !sum(counts); end--) {
    const found = await Promise.all(parts.map(({ find }) => find(`"${word.slice(0, end)}"`)))
    counts = found.map(({ length }) => length)
  }
  return counts
}

/** @type {(query: string, language: string) => string[]} As Pagefind parts them. */
function wordsIn(query, language) {
  const spaced =
    /^(zh|ja|th)\b/.test(language) && Intl.Segmenter
      ? Array.from(
          new Intl.Segmenter(language, { granularity: 'word' }).segment(query),
          (each) => each.segment,
        )
      : query.replaceAll('"', '').split(/\s+/)
  return spaced.filter((word) => /[\p{L}\p{N}]/u.test(word))
}

/** @type {(found: number, size: number) => number} Pagefind's own measure, that of BM25. */
function rarity(found, size) {
  return Math.log((size + 1) / (found + 0.5))
}

/** @type {(numbers: number[]) => number} */
function sum(numbers) {
  return numbers.reduce((total, each) => total + each, 0)
}
