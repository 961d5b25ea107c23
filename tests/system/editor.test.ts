// The browser editor on three public blogs. They are no part of this project, so these tests run
// only where the archives lie beside it.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { readForm } from '../../engine/editor/client/form.ts'
import { saveForm } from '../../engine/editor/client/save.ts'
import { check } from '../checks/check.ts'
import { startGitHost } from '../editor/git-host.ts'
import { checkSaves, editAndUndo, PHONE, reformatted, signIn } from '../editor/session.ts'
import { listFiles, makeBlog, PROJECT, snapshot } from '../support/blog.ts'

const ARCHIVES = path.join(PROJECT, '../shared/blogs')
/**
 * A save removes blank space at the end of a file. It shows in the HTML of the `trimmed` pages: one
 * ends in a form feed, and one in a code block that is never closed.
 */
const BLOGS = [
  {
    name: 'rust-blog',
    folder: 'content',
    count: 750,
    trimmed: ['2017/09/05/Rust-2017-Survey-Results/index.html'],
  },
  { name: 'gopher-academy', folder: 'content', count: 259, trimmed: [] },
  {
    name: 'hux-blog',
    folder: '_posts',
    count: 86,
    trimmed: ['2019/03/14/sf-plf-14-record-sub/index.html'],
  },
]
const NOT_A_POST = /(_index|readme|releases\/latest)\.md$/
const SETTINGS = { timeZone: 'Asia/Shanghai', permalink: '/:year/:month/:day/:slug/' }
/** Of each blog. A post takes the browser some seconds. */
const POSTS_IN_BROWSER = 10
const POSTS_CHECKED = 40

test.use(PHONE)
test.skip(!fs.existsSync(ARCHIVES), 'The real blogs are not beside this checkout.')

for (const { name, folder, count, trimmed } of BLOGS) {
  test(`the editor changes only what was edited in ${name}, and finds its dead links`, async ({
    page,
  }) => {
    test.slow()
    const host = await startGitHost()
    const blog = makeBlog({}, { ...SETTINGS, editor: { repo: host.repo, service: 'github' } })
    try {
      const content = blog.at('content/posts')
      fs.mkdirSync(content, { recursive: true })
      const archive = path.join(ARCHIVES, `${name}.tar.gz`)
      execFileSync('tar', [
        'xzf',
        archive,
        '-C',
        content,
        '--strip-components=2',
        `${name}/${folder}`,
      ])
      const listPosts = () =>
        listFiles(content)
          .filter((file) => /\.(md|markdown)$/.test(file) && !NOT_A_POST.test(file))
          .map((file) => `content/posts/${file}`)
      // Every third post becomes a folder.
      for (const file of listPosts().filter((_, index) => index % 3 === 0)) {
        const { dir, name: stem, ext } = path.parse(blog.at(file))
        fs.mkdirSync(path.join(dir, stem), { recursive: true })
        fs.renameSync(blog.at(file), path.join(dir, stem, `index${ext}`))
      }
      const posts = listPosts()
      expect(posts).toHaveLength(count)
      host.reset(Object.fromEntries(posts.map((file) => [file, fs.readFileSync(blog.at(file))])))
      await blog.build()
      const withoutSpace = (file: string) => blog.read(`dist/${file}`).replace(/\s/g, '')
      const describeBuild = () => ({
        ...snapshot(blog.at('dist')),
        ...Object.fromEntries(trimmed.map((file) => [file, withoutSpace(file)])),
      })
      const before = describeBuild()

      const editor = await signIn(page, (await blog.preview()).url, host)
      const step = Math.floor(count / POSTS_IN_BROWSER / 3) * 3 + 1
      for (const file of posts.filter((_, index) => index % step === 0)) {
        await test.step(file, () => editAndUndo(editor, host, file))
      }

      // Had these been drafts, the editor would refuse to publish just those that the check names.
      const sample = posts.filter((_, index) => index % Math.ceil(count / POSTS_CHECKED) === 0)
      const repository = Object.fromEntries(
        ['content', 'public']
          .flatMap((top) => listFiles(blog.at(top)).map((file) => `${top}/${file}`))
          .map((file) => [file, fs.readFileSync(blog.at(file))]),
      )
      const was = '---\ndraft: true\n---\n'
      const saves = sample.map((file) => ({ file, text: blog.read(file), was }))
      const results = await checkSaves(page, repository, saves)
      // It refuses any script or stylesheet that it cannot check.
      const refused = sample.filter((_, index) =>
        results[index].some((problem) => !problem.includes('Only a build can check')),
      )
      const [, errors] = (await check(blog)).output.split(/^\d+ errors?$/m)
      expect(refused).toEqual(sample.filter((file) => errors.includes(`  ${file}:`)))
      expect(refused).not.toEqual([])

      // All posts go through the same code without the browser.
      for (const file of posts) {
        const text = reformatted(host.read(file)!).trimEnd()
        const form = readForm(text, 'content/posts', SETTINGS)
        const target = { file, kind: 'post', settings: SETTINGS, now: new Date() }
        assert.equal(saveForm(form, target), text, file)
        const edits = { title: 'New: "title"', description: 'New', tags: ['a', 'b'] }
        const edited = readForm(saveForm({ ...form, ...edits }, target), 'content/posts', SETTINGS)
        const { label, original } = edited
        assert.deepEqual(edited, { ...form, ...edits, label, original }, file)
        blog.write({ [file]: `${text}\n` })
      }
      await blog.build()
      expect(describeBuild()).toEqual(before)
    } finally {
      host.stop()
      await blog.remove()
    }
  })
}
