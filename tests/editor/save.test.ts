import assert from 'node:assert/strict'
import { expect, test } from '@playwright/test'
import fc from 'fast-check'
import { matchesOriginal, readForm } from '../../engine/editor/client/form.ts'
import { saveForm } from '../../engine/editor/client/save.ts'

const NOW = new Date('2026-03-01T23:30:45Z')
const SETTINGS = { timeZone: 'Asia/Tokyo', permalink: '/posts/:slug/' }
const open = (text: string) => readForm(text, 'content/posts', SETTINGS)

function save(original: string, edits = {}, { permalink = SETTINGS.permalink, ...target } = {}) {
  const settings = { ...SETTINGS, permalink }
  return saveForm(
    { ...(original && open(original)), ...edits },
    { file: 'content/posts/tea.md', kind: 'post', settings, now: NOW, ...target },
  )
}

const YAML = `---
# A comment
Title: Tea: a guide
id: 007
pubDate: Mar 1 2024 09:30:15 PST
categories: food, drink # two
summary: >
  Folded
  text
cover:
  image: cup.png
  alt: A cup
version: 1.10
aliases: [/old/]
---


    indented code

Text[^1] with $x_1$ and [[a link]].  
> [!NOTE]`
const TOML = `+++
path = "2024/03/01/tea"
title = 'Tea'
series = ["Drinks"]

[taxonomies]
tags = [
  "food", # first
  "drink",
]

[extra]
version = 1.10
+++
Text`
const JSON_FILE = `{
  "title": "Tea",
  "date": "2024-03-01"
}
Text`

test('the form shows what the engine reads, under whatever key it stands', () => {
  expect(open(YAML)).toMatchObject({
    title: 'Tea: a guide',
    date: '2024-03-01T17:30:00Z',
    tags: ['food', 'drink'],
    description: 'Folded text',
    image: 'cup.png',
    imageAlt: 'A cup',
    draft: false,
  })
})

test('a save with no edit gives the same text', () => {
  for (const text of [YAML, TOML, JSON_FILE]) expect(save(text)).toBe(text)
})

test('a form that was changed without a save does not pass for its file', () => {
  expect(matchesOriginal(open(YAML), SETTINGS)).toBe(true)
  expect(matchesOriginal({ ...open(YAML), image: '' }, SETTINGS)).toBe(false)
})

test('the same time, as the date field writes it, is no edit', () => {
  expect(save(YAML, { date: '2024-03-02T02:30:00+09:00' })).toBe(YAML)
})

const EDITS = [
  [YAML, { title: 'Jam "#1"' }, 'Title: Tea: a guide', 'Title: "Jam \\"#1\\""'],
  [YAML, { date: '2024-04-01T10:00:00+09:00' }, 'Mar 1 2024 09:30:15 PST', '2024-04-01 10:00'],
  [YAML, { tags: ['a, b', '1.10'] }, 'food, drink # two', '["a, b", "1.10"] # two'],
  [YAML, { description: 'New' }, '>\n  Folded\n  text', '"New"'],
  [YAML, { description: '' }, 'summary: >\n  Folded\n  text\n', ''],
  [YAML, { image: 'pot.webp' }, 'cup.png', '"pot.webp"'],
  [YAML, { imageAlt: 'A pot' }, 'A cup', '"A pot"'],
  [YAML, { draft: true, hidden: true }, '/old/]\n', '/old/]\ndraft: true\nhidden: true\n'],
  [YAML, { body: `${open(YAML).body}\nMore` }, '[!NOTE]', '[!NOTE]\nMore'],
  [YAML, { body: `First\n\n    ${open(YAML).body}` }, '    indented', 'First\n\n    indented'],
  [TOML, { tags: ['tea'] }, '[\n  "food", # first\n  "drink",\n]', '["tea"]'],
  [TOML, { series: 'Hot' }, '["Drinks"]', '"Hot"'],
  [TOML, { draft: true }, '"Drinks"]\n', '"Drinks"]\ndraft = true\n'],
  [
    TOML,
    { photos: [{ file: 'a (1).webp', alt: '[*A*]' }] },
    'Text',
    'Text\n\n![\\[\\*A\\*\\]](<a (1).webp>)',
  ],
  [JSON_FILE, { date: '2024-04-01T01:00:00Z' }, '2024-03-01', '2024-04-01 10:00'],
  [JSON_FILE, { tags: ['a'] }, '{\n', '{\n  "tags": ["a"],\n'],
  ['---\ndate: 2024-03-01\n---', { body: 'Text' }, '01\n---', '01\n---\n\nText'],
]
for (const [index, [text, edits, from, to]] of EDITS.entries()) {
  test(`edit ${index + 1}, of ${Object.keys(edits).join(' and ')}, changes only its own lines`, () => {
    expect(text).toContain(from)
    expect(save(text, edits)).toBe(text.replace(from, () => to))
  })
}

test('any text in any field reads back as it was typed', () => {
  const word = fc.constantFrom(
    ...`a é 茶 😀 " ' \\ # : - --- +++ [ ] { } , * & ! | > % @ ~ true null 1.10`.split(' '),
  )
  const words = fc.array(word, { minLength: 1, maxLength: 5 }).map((all) => `${all.join(' ')} z`)
  const edits = fc.record({
    title: words,
    description: words,
    series: words,
    tags: fc.tuple(words),
  })
  fc.assert(
    fc.property(fc.constantFrom('', YAML, TOML, JSON_FILE), edits, (text, typed) => {
      const saved = save(text, { ...typed, date: '2024-03-01T00:00:00Z' })
      const { title, description, series, tags } = open(saved)
      assert.deepEqual({ title, description, series, tags }, { ...typed })
    }),
    { seed: 1, numRuns: 150 },
  )
})

test("a new post has only the keys that were filled in, and its time in the blog's zone", () => {
  expect(save('', { title: 'Tea', date: '2026-03-01T18:30:00-05:00', body: 'Text' })).toBe(
    '---\ntitle: "Tea"\ndate: 2026-03-02 08:30\n---\n\nText',
  )
})

test('a new note is listed among the notes', () => {
  const text = save('', { date: NOW.toISOString(), body: 'Rain.' }, { kind: 'note' })
  expect(open(text)).toMatchObject({ section: 'notes', label: 'Rain.' })
})

test('turning Draft off dates a post now, unless its date was chosen or is still to come', () => {
  const draft = (date) => `---\ndate: ${date}\npublished: false\n---\nText`
  const published = (date) => `---\ndate: ${date}\n---\nText`
  expect(save(draft('2020-01-01'), { draft: false })).toBe(published('2026-03-02 08:30'))
  expect(save(draft('2999-01-01'), { draft: false })).toBe(published('2999-01-01'))
  expect(save(draft('2020-01-01'), { draft: false, date: '2021-01-01T00:00:00Z' })).toBe(
    published('2021-01-01 09:00'),
  )
})

const date = '2024-03-01T00:00:00Z'
const REFUSED = {
  'a new post with no title': [() => save('', { date, body: 'Text' }), /title/],
  'a new post with no date': [() => save('', { title: 'T', body: 'Text' }), /no date/],
  'an empty note': [() => save('', { date }, { kind: 'note' }), /Write something/],
  'an empty page': [
    () => save('', { title: 'T' }, { kind: 'page', file: 'content/t.md' }),
    /left out/,
  ],
  'too many tags': [() => save(YAML, { tags: [...Array(201).keys()].map(String) }), /200 tags/],
  'a file name that makes a draft': [
    () => save('', { title: 'T', date }, { file: 'content/posts/_t.md' }),
    /named .*_t\.md cannot be published/,
  ],
  'a file name that the build ignores': [
    () => save('', { title: 'T', date }, { file: 'content/posts/.net.md' }),
    /cannot be published/,
  ],
  'a file name that stands for a folder': [
    () => save('', { title: 'T', date }, { file: 'content/posts/_index.md' }),
    /cannot be published/,
  ],
  'a file name that Windows forbids': [
    () => save('', { title: 'T', date }, { file: 'content/posts/con.md' }),
    /cannot be published/,
  ],
  'a date that would move a published post': [
    () => save(YAML, { date: '2023-01-01T00:00:00Z' }, { permalink: '/:year/:slug/' }),
    /from \/2024\/tea\/ to \/2023\/tea\//,
  ],
  'publishing what another key withholds': [
    () => save('---\ndate: 2024-03-01\npassword: x\n---\nText', { draft: false }),
    /decides "draft"/,
  ],
  'a cover that would replace a list of pictures': [
    () => save('---\ndate: 2024-03-01\nimages: [a.png, b.png]\n---\nText', { image: 'c.png' }),
    /"image".*on a computer/,
  ],
  'a key inside a one-line table': [
    () =>
      save('---\ndate: 2024-03-01\ncover: { image: a.png, alt: A }\n---\nText', { imageAlt: 'B' }),
    /on a computer/,
  ],
}
for (const [name, [attempt, message]] of Object.entries(REFUSED)) {
  test(`a save is refused for ${name}`, () => expect(attempt).toThrow(message))
}

const NOT_OFFERED = {
  'no front matter': ['# Tea\n\nText', /no front matter/],
  'broken front matter': ['---\ntitle: Tea\ntags: [a\n---', /^Line 3/],
  'bytes that were not UTF-8': ['---\ntitle: Caf\uFFFD\n---', /UTF-8/],
  'doubled line ends': ['---\n\ntitle: Tea\n\n---\n\nText', /second line/],
}
for (const [name, [text, reason]] of Object.entries(NOT_OFFERED)) {
  test(`a file with ${name} is not offered for editing`, () => {
    expect(open(text)).toMatchObject({
      label: expect.stringMatching(/^Cannot be edited here: /),
      body: expect.stringMatching(reason),
    })
    expect(() => save(text, { title: 'New' })).toThrow(reason)
  })
}
