import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { type Card, design, FONT_WEIGHT, FONTS, SIZE } from './design.ts'

/** A private-use character, for which a font can only draw its box. */
const IN_NO_FONT = '\u{10FFFD}'
/** A title still says the same without these. */
const ORNAMENT = /[\p{So}\p{Sk}]/u
const UNSEEN = /[\p{C}\p{Variation_Selector}]/gu

export interface Painter {
  /** The text less the emoji that the fonts lack, or nothing if they lack more than that. */
  drawable(text: string): Promise<string>
  paint(card: Card): Promise<Uint8Array>
}

export async function loadPainter(): Promise<Painter> {
  const renderer = new (await import('@takumi-rs/core')).Renderer()
  const fontFamilies = FONTS.flatMap(fontFiles)
  for (const file of fontFamilies) {
    await renderer.registerFont({ name: file, data: readFileSync(file) })
  }

  // A font's declared ranges promise more than it holds, so each character is tried.
  const outline = (text: string): Promise<string> =>
    renderer.renderSvg({ type: 'text', text }, { fontFamilies })
  const box = await outline(IN_NO_FONT)
  const outlines = new Map<string, Promise<string>>()

  return {
    async drawable(text) {
      let kept = ''
      for (const character of text.normalize().replace(/\s+/g, ' ').replace(UNSEEN, '')) {
        if (!outlines.has(character)) outlines.set(character, outline(character))
        if ((await outlines.get(character)) !== box) kept += character
        else if (!ORNAMENT.test(character)) return ''
      }
      return /[\p{L}\p{N}]/u.test(kept) ? kept.replace(/ +/g, ' ').trim() : ''
    },
    paint: (card) => renderer.render(design(card), { ...SIZE, fontFamilies, format: 'png' }),
  }
}

/** A Fontsource package has a file for each alphabet. */
function fontFiles(name: string): string[] {
  const folder = path.join(createRequire(import.meta.url).resolve(name), '../files')
  return readdirSync(folder)
    .filter((file) => file.endsWith(`-${FONT_WEIGHT}-normal.woff2`))
    .sort()
    .map((file) => path.join(folder, file))
}
