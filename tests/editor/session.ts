import { expect, type Page } from '@playwright/test'
import { type GitHost, TOKEN } from './git-host.ts'

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true }

/** Opens the editor of the blog at `blogUrl`, signs in, and names the editor's parts. */
export async function signIn(page: Page, blogUrl: string, host: GitHost) {
  /** Requests to anywhere but the blog and the git host. They are blocked. */
  const strayRequests: string[] = []
  const allowed = [new URL(blogUrl).origin, host.origin]
  await page.route(
    (url) => url.protocol.startsWith('http') && !allowed.includes(url.origin),
    (route) => (strayRequests.push(route.request().url()), route.abort()),
  )

  await page.goto(`${blogUrl}admin/`)
  await page.getByRole('button', { name: 'Sign In Using Access Token' }).click()
  await page.getByRole('textbox', { name: 'Personal Access Token' }).fill(TOKEN)
  await page.getByRole('button', { name: 'Sign In', exact: true }).click()
  await expect(page.getByRole('treeitem', { name: 'Posts', exact: true })).toBeVisible()

  const editor = page.getByRole('group', { name: 'Content Editor' })
  const saveButton = page.getByRole('button', { name: 'Save', exact: true })

  /** Sveltia draws a field only once it is scrolled to. */
  async function field(label: string, role: 'textbox' | 'switch' | 'group' = 'textbox') {
    const name = role === 'group' ? `“\u2068${label}\u2069” Field` : label
    const control = editor.getByRole(role, { name, exact: true })
    await expect(async () => {
      if (await control.count()) return
      await editor.locator('section.field').last().scrollIntoViewIfNeeded({ timeout: 1000 })
      expect(await control.count()).toBe(1)
    }).toPass({ intervals: [50], timeout: 15_000 })
    return control
  }

  async function upload(label: string, file) {
    const photo = await field(label, 'group')
    const dialog = page.getByRole('dialog')
    // Sveltia scrolls twice just after a photo's row is added, so a click may miss the button.
    await expect(async () => {
      if (!(await dialog.count())) await photo.getByRole('button', { name: 'Browse' }).click()
      await expect(dialog).toBeVisible({ timeout: 5000 })
    }).toPass({ timeout: 30_000 })
    await dialog.locator('input[type=file]').first().setInputFiles(file)
    await expect(dialog.getByRole('option', { selected: true })).toBeVisible({ timeout: 60_000 })
    await dialog.getByRole('button', { name: 'Insert' }).click()
    await expect(photo.locator('img')).toBeVisible({ timeout: 60_000 })
  }

  return {
    strayRequests,
    upload,
    field,
    /** `address` is a collection's name, then "/new" or "/entries/" and a file without its extension. */
    async open(address: string) {
      await page.evaluate((hash) => (location.hash = hash), `#/collections/${address}`)
      await expect(saveButton).toBeVisible()
    },
    async addPhoto(file, alt: string) {
      await (await field('Photos', 'group')).getByRole('button', { name: /^Add/ }).click()
      await upload('Photo', file)
      await (await field('Alt text')).fill(alt)
    },
    /** Resolves with the paths that the commit wrote. */
    async save() {
      const count = host.commits.length
      await saveButton.click()
      await expect(editor).toBeHidden()
      expect(host.commits).toHaveLength(count + 1)
      return host.commits.at(-1)!
    },
    async expectRefusal(reason: RegExp) {
      const count = host.commits.length
      await saveButton.click()
      await expect(page.getByRole('alertdialog')).toContainText(reason)
      expect(host.commits).toHaveLength(count)
      await page.getByRole('button', { name: 'OK' }).click()
    },
  }
}

/**
 * Asks the editor's script, on an open /admin/, about each save. `files` are those of the
 * repository, but for a save's own file if it has `was`. Resolves with the problems of each, as "file: message".
 */
export function checkSaves(
  page: Page,
  files,
  saves: { file: string; text: string; was?: string }[],
) {
  const texts = Object.entries(files).map(([file, data]) => [
    file,
    /\.(md|markdown|mdx)$/.test(file) ? data.toString() : undefined,
  ])
  return page.evaluate(
    async ([entries, all]) => {
      const { checkSave } = await import(new URL('editor.js', location.href).href)
      const { settings } = JSON.parse(document.getElementById('editor-config').textContent)
      const results: string[][] = []
      for (const { was, ...save } of all) {
        const repository = new Map(was ? [...entries, [save.file, was]] : entries)
        const isNew = !repository.has(save.file)
        const problems = await checkSave({ uploads: [], isNew, ...save }, repository, settings)
        results.push(problems.map(({ file, message }) => `${file}: ${message}`))
      }
      return results
    },
    [texts, saves],
  )
}

/** All that a save changes besides the edit, as the manual states. */
export function reformatted(text: string) {
  return `${text.trim().replace(/\r\n?/g, '\n')}\n`
}

/** Adds a line and a key to a post, and takes both out again in a second save. */
export async function editAndUndo(editor, host: GitHost, file: string) {
  const [, name, extension] = /^content\/posts\/(.*)\.(\w+)$/.exec(file)!
  const address = `posts${extension === 'md' ? '' : `-${extension}`}/entries/${name}`
  const original = reformatted(host.read(file)!)

  await editor.open(address)
  const text = await editor.field('Text')
  await expect(text).not.toHaveValue('')
  const body = await text.inputValue()
  await text.fill(`${body}\n\nOne more line.`)
  await (await editor.field('Alt text of the cover')).fill('Added by the test')
  expect(await editor.save()).toEqual([file])
  const addedKey = /^ *"?imageAlt"?(:| =) "Added by the test",?\n/m
  expect(host.read(file)).toMatch(addedKey)
  expect(host.read(file)!.replace(addedKey, '')).toBe(`${original}\nOne more line.\n`)

  await editor.open(address)
  await expect(await editor.field('Text')).toHaveValue(/One more line\.$/)
  await (await editor.field('Text')).fill(body)
  await (await editor.field('Alt text of the cover')).fill('')
  await editor.save()
  expect(host.read(file)).toBe(original)
}
