import type { CmsConfig, EntryCollection } from '@sveltia/cms'
import { headerLinks } from '../checks/index.ts'
import type { Blog, EditorSettings, Settings } from '../config/index.ts'
import type { SourceSettings } from '../markdown/source/index.ts'
import { editionsOf } from '../site/index.ts'
import { createBackend } from './backend.ts'
import { fieldsFor } from './fields.ts'

/** What the editor's page passes to client/. It is public. */
export interface EditorConfig {
  sveltia: Omit<CmsConfig, 'collections'> & { collections: EntryCollection[] }
  settings: CheckSettings
  apiOrigin: string
}

/** What the engine needs to read a post and to check it. */
export interface CheckSettings extends SourceSettings {
  /** Where the blog is served. */
  url: string
  /** What the ids of posts begin with. */
  idBase: string
  markdown: Omit<Settings['markdown'], 'plugins' | 'folders' | 'cacheKey'>
  redirects: Settings['redirects']
  /** Those of all languages. */
  headerLinks: string[]
}

/** Drawing a photo anew also drops its EXIF data, with the place where it was taken. */
const PHOTO = { format: 'webp', quality: 85, width: 2048, height: 2048 } as const
/** Cloudflare refuses a file over 25 MiB, and GitHub's API a large commit. */
const MAX_UPLOAD_BYTES = 10_000_000

/** `extensions` are those of the blog's Markdown files, without the dot. */
export function createEditorConfig(
  { settings, urls }: Pick<Blog, 'settings' | 'urls'>,
  editor: EditorSettings,
  extensions: string[],
): EditorConfig {
  const { title, timeZone, permalink, language, languages } = settings
  const { obsidian, embeds, typographer, breaks } = settings.markdown
  const backend = createBackend(editor)
  const collections = editionsOf(settings).flatMap(({ edition }) =>
    [...new Set(['md', ...extensions])].flatMap((extension) =>
      createCollections(edition, extension, timeZone),
    ),
  )
  return {
    sveltia: {
      load_config_file: false,
      app_title: title,
      site_url: urls.absolute('/'),
      // Otherwise it polls the git host for deployments, which takes a token with more rights.
      show_preview_links: false,
      backend,
      media_folder: 'public',
      public_folder: '/',
      media_libraries: {
        default: {
          config: {
            max_file_size: MAX_UPLOAD_BYTES,
            slugify_filename: true,
            // Not GIF, which would lose its animation.
            transformations: { jpeg: PHOTO, heic: PHOTO, png: PHOTO, webp: PHOTO, avif: PHOTO },
          },
        },
        stock_assets: false,
      },
      slug: { maxlength: 60 },
      collections,
    },
    settings: {
      url: urls.absolute('/'),
      idBase: urls.id('/'),
      timeZone,
      permalink,
      language,
      languages: Object.fromEntries(Object.keys(languages).map((tag) => [tag, {}])),
      markdown: { obsidian, embeds, typographer, breaks },
      redirects: settings.redirects,
      headerLinks: editionsOf(settings).flatMap((edition) => headerLinks(edition.settings)),
    },
    apiOrigin: new URL(backend.api_root).origin,
  }
}

/** Posts, notes and pages of one language. A Sveltia collection holds files of one extension. */
function createCollections(
  language: string | undefined,
  extension: string,
  timeZone: string,
): EntryCollection[] {
  const isMd = extension === 'md'
  const top = language ? `content/${language}` : 'content'
  const languageName = language && new Intl.DisplayNames('en', { type: 'language' }).of(language)
  const labelSuffix = [languageName, !isMd && `.${extension}`].filter(Boolean).join(', ')

  function collection(kind: 'post' | 'note' | 'page', folder: string): EntryCollection {
    const label = kind.charAt(0).toUpperCase() + kind.slice(1)
    return {
      name: [`${kind}s`, language, !isMd && extension].filter(Boolean).join('-'),
      label: labelSuffix ? `${label}s (${labelSuffix})` : `${label}s`,
      label_singular: label,
      icon: { post: 'article', note: 'sticky_note_2', page: 'draft' }[kind],
      folder,
      // client/ registers a format of this name for each folder. Sveltia requires the ending.
      format: `${folder}/${extension}-frontmatter`,
      extension,
      nested: { subfolders: true, summary: '{{dirname}}' },
      // Pictures go beside the post, where the engine resizes them and keeps a draft's private.
      media_folder: '',
      public_folder: '',
      create: isMd,
      // Renaming or deleting would break a published address, and a copy would repeat an id.
      slug: { template: '{{title}}', editable: ['create'] },
      delete: false,
      duplicate: false,
      summary: '{{label}}',
      thumbnail: false,
      fields: fieldsFor(kind, timeZone),
    }
  }

  const newestFirst = {
    fields: ['date', 'title'],
    default: { field: 'date', direction: 'descending' as const },
  }
  // Sveltia gives a new file a name that no entry of its own collection has. So this one has no
  // filter: otherwise a new post could overwrite a note, or a file that cannot be edited here.
  const posts = { ...collection('post', `${top}/posts`), sortable_fields: newestFirst }
  const notes: EntryCollection = {
    ...collection('note', `${top}/posts`),
    filter: { field: 'section', value: 'notes' },
    slug: { template: 'note-{{year}}{{month}}{{day}}-{{hour}}{{minute}}', editable: false },
    sortable_fields: { ...newestFirst, fields: ['date'] },
  }
  // content/ holds the other collections' folders too.
  const pages = { ...collection('page', top), filter: { field: 'section', value: top } }
  return isMd ? [posts, notes, pages] : [posts, pages]
}
