import { createHash } from 'node:crypto'
import type { EditorConfig } from './config.ts'

/** Keeps the paragraphs of a refusal, and hides the "Please try again later" that Sveltia puts above it. */
const STYLE = `
[role=alertdialog] .error { white-space: pre-line; overflow-wrap: anywhere }
[role=alertdialog] :has(> .error) { font-size: 0; line-height: 0 }
`

/** The editor's only HTML page. Sveltia draws everything in it. */
export function renderPage(config: EditorConfig, imports: Record<string, string>): string {
  const importMap = toScriptText({ imports })
  const importMapHash = createHash('sha256').update(importMap).digest('base64')
  // This page holds an access token. The policy lets it talk only to the blog and the git host,
  // whatever Sveltia or a previewed post asks for: status pages, avatars, pictures elsewhere.
  const policy = [
    "default-src 'self' blob: data:",
    `script-src 'self' 'wasm-unsafe-eval' 'sha256-${importMapHash}'`,
    "style-src 'self' 'unsafe-inline' blob:",
    `connect-src 'self' blob: data: ${config.apiOrigin}`,
    "form-action 'none'",
  ]
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="robots" content="noindex">
    <title>Editor</title>
    <style>${STYLE}</style>
    <script type="importmap">${importMap}</script>
    <script type="application/json" id="editor-config">${toScriptText(config)}</script>
    <script type="module" src="editor.js"></script>
  </head>
  <body>
    <noscript>The editor needs JavaScript.</noscript>
  </body>
</html>
`
}

/** JSON that cannot end its <script> element. */
function toScriptText(data: object): string {
  return JSON.stringify(data).replaceAll('<', '\\u003c')
}
