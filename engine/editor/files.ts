import { readFile } from 'node:fs/promises'
import path from 'node:path'
import type { Blog, EditorSettings } from '../config/index.ts'
import { findSourceFiles } from '../markdown/index.ts'
import { isMarkdown } from '../markdown/source/index.ts'
import { engineFile } from '../package-files/index.ts'
import type { Problem } from '../problems/index.ts'
import type { Output } from '../site/index.ts'
import { createEditorConfig } from './config.ts'
import { renderPage } from './page.ts'
import { findSveltia, SVELTIA_VERSION, sveltiaFiles } from './sveltia-files.ts'

export interface EditorFiles {
  outputs: Output[]
  problems: Problem[]
}

/** Everything under /admin/. It names no post, so it gives no draft away. */
export function editorFiles(blog: Blog, editor: EditorSettings): EditorFiles {
  const installed = findSveltia(blog.root)
  if (installed?.version !== SVELTIA_VERSION) {
    const found = installed ? `version ${installed.version} is installed` : 'it is not installed'
    const problem: Problem = {
      severity: 'error',
      kind: 'missing package',
      ...blog.placeOf('editor'),
      message: `The editor needs @sveltia/cms ${SVELTIA_VERSION}, but ${found}.`,
      remedy: `Run: npm install --save-dev --save-exact @sveltia/cms@${SVELTIA_VERSION}`,
    }
    return { outputs: [], problems: [problem] }
  }

  const { files, importMap } = sveltiaFiles(installed.folder)
  function page(): string {
    const markdownFiles = findSourceFiles(blog.root).filter(isMarkdown)
    const extensions = new Set(markdownFiles.map((file) => path.extname(file).slice(1)))
    return renderPage(createEditorConfig(blog, editor, [...extensions].sort()), importMap)
  }
  return {
    problems: [],
    outputs: [
      { path: '/admin/', render: page },
      // engine/build.mjs makes these from client/ and check/.
      ...['editor.js', 'editor.LICENSE.txt'].map((name) => ({
        path: `/admin/${name}`,
        render: () => readFile(engineFile(`dist/${name}`)),
      })),
      ...files.map((file) => ({ ...file, path: `/admin/${file.path}` })),
    ],
  }
}
