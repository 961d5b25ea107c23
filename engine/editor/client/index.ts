// Starts Sveltia CMS in the browser. Its own front matter formats would rewrite the whole block on
// each save, so we register one that reads files as the engine does and changes them in place.
import CMS, { type GitBackend } from '@sveltia/cms'
import { createUrls } from '../../urls/index.ts'
import { checkSave, type Save } from '../check/index.ts'
import type { EditorConfig } from '../config.ts'
import { type Form, matchesOriginal, readForm } from './form.ts'
import { Preview, registerBlogStyles } from './preview.ts'
import { describeProblems } from './refusal.ts'
import { readRepository } from './repository.ts'
import { picturesOf, SaveError, saveForm, type SaveTarget } from './save.ts'

// Tests compare this with the real check, on more posts than they could type into the form.
export { checkSave }

const config: EditorConfig = JSON.parse(document.getElementById('editor-config')!.textContent)
const { sveltia, settings } = config

for (const { name, folder, format, extension } of sveltia.collections) {
  CMS.registerPreviewTemplate(name, Preview)
  CMS.registerCustomFormat(format!, extension!, {
    fromFile: (text: string) => readForm(text, folder, settings),
    toFile(form: Form) {
      if (matchesOriginal(form, settings)) return form.original
      refuseOnAssetsPage()
      // Sveltia skips `preSave` if it fails to load a script.
      throw showInDialog('It could not be checked. Copy your text, and reload the page.')
    },
  })
}

// Only this hook is told the file's name, so the new text is made here and `toFile` passes it on.
CMS.registerEventListener({
  name: 'preSave',
  async handler({ entry }) {
    refuseOnAssetsPage()
    const { data, path: file, collection, newRecord: isNew } = entry.toJS()
    const { folder } = sveltia.collections.find(({ name }) => name === collection)!
    const kind = /^(post|note|page)/.exec(collection)![0] as SaveTarget['kind']
    try {
      const text = saveForm(data, { file, kind, settings, now: new Date() })
      const form = readForm(text, folder, settings)
      const old = isNew ? undefined : readForm(data.original, folder, settings)
      await refuseProblems({ file, text, isNew, uploads: picturesOf(data, old, file) }, form, old)
      return entry.set('data', form)
    } catch (error) {
      throw error instanceof SaveError ? showInDialog(error.message) : error
    }
  },
})

// The Assets page has no dialog for errors, and leaves them unhandled.
addEventListener('unhandledrejection', ({ reason }) => {
  if (reason instanceof SaveError) alert(reason.message)
})

await registerBlogStyles(createUrls(settings.url).base)
await CMS.init({ config: sveltia })

async function refuseProblems(save: Save, form: Form, old: Form | undefined): Promise<void> {
  const problems = await readRepository(sveltia.backend as GitBackend)
    .then((files) => checkSave(save, files, settings))
    .catch((error: Error) => {
      throw new SaveError(`It could not be checked (${error.message}). Try again.`)
    })
  if (!problems.length) return
  const reasons = describeProblems(problems, { ...save, body: form.body })
  const canBeDraft = !form.draft && (!old || old.draft) && problems[0]!.kind !== 'file name'
  throw new SaveError(
    reasons + (canBeDraft ? '\n\nTo keep it for now, turn Draft on and save.' : ''),
  )
}

/** There, Sveltia saves each post that shows a picture which is being renamed or deleted. */
function refuseOnAssetsPage(): void {
  if (!location.hash.startsWith('#/assets')) return
  throw new SaveError('A post shows this picture. To rename or delete it, first remove it there.')
}

/** Sveltia's error dialog gives the reason only for an error of this shape. */
function showInDialog(message: string): Error {
  return new Error('saving_failed', { cause: new Error(message) })
}
