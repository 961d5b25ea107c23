// Laying text out is quick and drawing it is slow, so each letter is drawn once and then stamped.
import type { Renderer } from '@takumi-rs/core'
import { type Piece, toPiece } from './deflate.ts'

/** Plain text as the painter writes it in SVG: letters by their places, then their outlines. */
const USE = /<use href="#(\w+)" x="([\d.-]+)" y="([\d.-]+)"(?: fill="[^"]*")?\/>/g
const OUTLINE = /<path id="(\w+)" d="([^"]*)"\/>/g
const OTHER_ELEMENT = /<(?!\/|svg |g fill="[^"]*">|use |defs>|path id)/

/** How many steps there are from the paper to the ink. */
export const SHADES = 32

/** A letter as rows of shades, each with its place from the letter's origin. */
export type Stamp = { left: number; top: number; piece: Piece }[]

export interface SetText {
  height: number
  letters: { x: number; y: number; stamp: Stamp }[]
}

/** Reads the SVG of a text. Undefined if that is more than outlines, as coloured emoji are. */
export function typesetter(
  renderer: Renderer,
): (svg: string, fontSize: number) => Promise<SetText | undefined> {
  const stamps = new Map<string, Stamp | undefined>()

  return async (svg, fontSize) => {
    if (OTHER_ELEMENT.test(svg)) return undefined
    const byId = new Map<string, Stamp | undefined>()
    for (const [, id = '', outline = ''] of svg.matchAll(OUTLINE)) {
      if (!stamps.has(outline))
        stamps.set(outline, await cut(outline, Math.ceil(fontSize), renderer))
      byId.set(id, stamps.get(outline))
    }
    const letters: SetText['letters'] = []
    for (const [, id = '', x, y] of svg.matchAll(USE)) {
      const stamp = byId.get(id)
      if (!stamp) return undefined
      letters.push({ x: Math.round(Number(x)), y: Math.round(Number(y)), stamp })
    }
    const height = Number(/ height="([\d.]+)"/.exec(svg)?.[1])
    return letters.length === svg.split('<use ').length - 1 ? { height, letters } : undefined
  }
}

/** Undefined for the rare letter that reaches further than usual from its origin. */
async function cut(outline: string, em: number, renderer: Renderer): Promise<Stamp | undefined> {
  const [left, top, side] = [Math.ceil(em * 0.75), Math.ceil(em * 1.5), Math.ceil(em * 2.25)]
  const size = { width: side, height: side }
  const src = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${-left} ${-top} ${side} ${side}"><path d="${outline}"/></svg>`
  const bytes = await renderer.render({ type: 'image', src, ...size }, { ...size, format: 'raw' })
  const stamp: Stamp = []
  const shades = new Uint8Array(side)
  const isInked = (shade: number): boolean => shade > 0
  const blank = Buffer.alloc(side * 4)
  for (let y = 0; y < side; y++) {
    if (blank.equals(bytes.subarray(y * side * 4, (y + 1) * side * 4))) continue
    for (let x = 0; x < side; x++) shades[x] = (bytes[(y * side + x) * 4 + 3]! * SHADES) >> 8
    const [first, last] = [shades.findIndex(isInked), shades.findLastIndex(isInked)]
    if (first < 0) continue
    if (first === 0 || y === 0 || last === side - 1 || y === side - 1) return undefined
    stamp.push({ left: first - left, top: y - top, piece: toPiece(shades.slice(first, last + 1)) })
  }
  return stamp
}
