import { expect, test } from '@playwright/test'
import { isPureCode } from '../../plugins/pages/pure.ts'

test('code that looks outside, or changes anything, is not pure', () => {
  const impure = [
    'new Date().getFullYear()',
    'Date.now()',
    'Date(0)',
    'new Intl.DateTimeFormat().format()',
    'Math.random()',
    'crypto.randomUUID()',
    'process.env.COMMIT',
    'globalThis.seen',
    'await fetch("https://example.org")',
    'await import("node:fs")',
    'let words; const count = () => (words ??= 1)',
    'let id = 0; const next = () => id++',
    'const seen = new Map(); const note = (post) => seen.set(post, 1)',
    'const all = []; const note = (post) => all?.push(post)',
    'const PICTURE = /<img/g; PICTURE.test(post.html)',
    'posts.sort()',
    'date.setHours(0)',
    'Object.assign(view, {})',
    'delete post.title',
    'not code',
  ]
  expect(impure.filter(isPureCode)).toEqual([])
})

test('code that only works things out is pure, whatever its texts say', () => {
  const pure = [
    'const { settings, next = 1 } = view; const year = new Date(post.date).getFullYear()',
    'const newest = posts.toSorted((a, b) => b.date - a.date).map(({ title }) => title)',
    'const script = "let count = 0; count++; Date.now()"',
    'const TAG = /<[^>]*>/g; post.html.replace(TAG, "")',
    'const tags = new Set(post.tags).has("tea") && format(post.date)',
  ]
  expect(pure.filter(isPureCode)).toEqual(pure)
})
