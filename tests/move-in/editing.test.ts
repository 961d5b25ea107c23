import { expect, test } from '@playwright/test'
import fc from 'fast-check'
import { toPath, usualPath } from '../../creator/move-in/addresses.mjs'
import { readSource } from '../../plugins/markdown/source/index.ts'
import { parsePath } from '../../plugins/urls/index.ts'
import { dated, moveIn } from './support.ts'

/** Two posts set the pattern, so that a third in another section needs a line of its own. */
const SITE = {
  'hugo.toml': 'baseURL = "https://old.test/"',
  'content/posts/a.md': dated(),
  'content/posts/b.md': dated(),
}
const FILE = 'content/posts/notes/tea.md'

async function edited(post: string | Uint8Array) {
  const blog = await moveIn({ ...SITE, 'content/notes/tea.md': post })
  expect(blog.read(FILE).path).toBe('/notes/tea/')
  return blog.bytes.get(FILE)!
}

test('a post that already has its address is copied byte for byte', async () => {
  const post = Buffer.from('\n--- \r\ndate:   2024-03-01 # é\n---\r\nText \xff', 'latin1')
  const blog = await moveIn({ ...SITE, 'content/posts/c.md': post })
  expect(blog.bytes.get('content/posts/c.md')).toEqual(post)
})

for (const [name, before, added, after] of [
  [
    'YAML',
    '---\n# Mine\ndate:  2024-03-01 # then\nnote: |\n  a\n',
    'permalink: "/notes/tea/"\n',
    '---\nText',
  ],
  ['indented YAML', '---\n  date: 2024-03-01\n', '  permalink: "/notes/tea/"\n', '---\nText'],
  [
    'loose YAML',
    '---\ntitle: Tea: a guide\ndate: 2024-03-01\n',
    'permalink: "/notes/tea/"\n',
    '---\n',
  ],
  [
    'TOML, above its tables',
    '+++\ndate = 2024-03-01\na = """\n[no]\n"""\nb = [\n  [1]\n]\n',
    'permalink = "/notes/tea/"\n',
    '\n# Mine\n[params]\nx = 1\n+++\nText',
  ],
  ['JSON', '{\n  "date": "2024-03-01"', ',\n  "permalink": "/notes/tea/"', '\n}\nText }'],
]) {
  test(`a line is added to ${name}, and all else stays`, async () => {
    expect(String(await edited(before! + after!))).toBe(before! + added! + after!)
  })
}

test('line ends, a byte-order mark and the encoding stay', async () => {
  const text = (more = '') => `---\r\ndate: 2024-03-01\r\n${more}---\r\nCafé\r\n`
  const line = 'permalink: "/notes/tea/"\r\n'
  for (const [mark, encoding] of [
    ['\uFEFF', 'utf8'],
    ['\uFEFF', 'utf16le'],
    ['', 'latin1'],
  ] as const) {
    expect(await edited(Buffer.from(mark + text(), encoding))).toEqual(
      Buffer.from(mark + text(line), encoding),
    )
  }
})

test('a key that the old generator ignored is set aside, not lost', async () => {
  const blog = await moveIn({
    ...SITE,
    'content/posts/c.md': dated('ID: 7\nPermalink: /x/\nseo:\n  id: 8'),
  })
  expect(blog.read('content/posts/c.md')).toMatchObject({
    path: '/posts/c/',
    id: 'https://old.test/posts/c/',
    extra: { old_ID: expect.anything(), old_Permalink: '/x/', seo: { id: expect.anything() } },
  })
})

test('a file whose front matter cannot be read is held back, and named', async () => {
  const post = '+++\ndate = 2024-03-01\ndraft = tru\n+++\nText'
  const blog = await moveIn({ ...SITE, 'content/posts/c.md': post })
  expect(blog.text('content/posts/_drafts/posts/c.md')).toBe(post)
  expect(blog.report).toContain(
    'content/posts/_drafts/posts/c.md:1  Its front matter cannot be read',
  )
})

test("the creator's idea of an address is the engine's", () => {
  const parts = [
    'a',
    'B',
    'é',
    'e\u0301',
    '旅',
    ' ',
    '-',
    '_',
    '.',
    "'",
    '+',
    '/',
    '2024-03-01',
    'index',
    'con',
    '.html',
    '.fr',
  ]
  const words = fc
    .array(fc.constantFrom(...parts), { minLength: 1, maxLength: 5 })
    .map((all) => all.join(''))
  const keys = fc.record({ slug: words, url: words }, { requiredKeys: [] })
  const top = fc.constantFrom('content/', 'content/posts/')
  const patterns = fc.constantFrom('/posts/:slug/', '/:year/:month-:day/:slug.html')
  let compared = 0
  fc.assert(
    fc.property(top, words, keys, patterns, (folder, name, own, permalink) => {
      expect(parsePath(toPath(name.trim()))).toBe(toPath(name.trim()))
      const file = `${folder}${name}.md`
      const data = { date: '2023-12-31T23:30:00-05:00', ...own }
      const { source } = readSource(Buffer.from(`${JSON.stringify(data)}\nText`), file, {
        timeZone: 'UTC',
        permalink,
      })
      const path = usualPath(data, file, permalink)
      if (!source || !path || file.includes('//')) return
      compared++
      expect(path).toBe(source.path)
    }),
    { seed: 1, numRuns: 2000 },
  )
  expect(compared).toBeGreaterThan(1000)
})
