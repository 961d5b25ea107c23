// All that cards share, drawn and packed once, with room for a headline of one colour.
import { type Placed, toPiece } from './deflate.ts'
import { bandWriter } from './png.ts'
import { type SetText, SHADES } from './stamps.ts'

/** Colours that agree in these bits are taken for one, which only the edges of letters need. */
const ALIKE = 0xfff8f8f8

/** The rows that a headline's letters may reach, and where on the card its own corner is. */
export interface Room {
  top: number
  bottom: number
  x: number
  y: number
}

/** Makes the PNG of a card. Undefined if a letter reaches out of the room. */
export type Backdrop = (headline: SetText['letters']) => Buffer | undefined

/**
 * `picture` is a card with no headline, as red, green, blue and alpha, and `ink` is one such pixel.
 * Undefined unless the room is of one colour, and the whole is of few.
 */
export function toBackdrop(
  picture: Uint8Array,
  width: number,
  room: Room,
  ink: Uint8Array,
): Backdrop | undefined {
  const pixels = new Int32Array(picture.buffer, picture.byteOffset, picture.length / 4)
  const [height, stride, corner] = [pixels.length / width, width + 1, room.top * width]
  const paper = picture.subarray(corner * 4, corner * 4 + 4)
  if (room.top < 0 || room.bottom > height || paper[3] !== 255 || ink[3] !== 255) return undefined
  // The first colours are the shades of letters.
  const palette = Array.from({ length: SHADES * 3 }, (_, at) => {
    const [from = 0, to = 0] = [paper[at % 3], ink[at % 3]]
    return Math.round(from + ((to - from) * Math.floor(at / 3)) / (SHADES - 1))
  })

  const rows = new Uint8Array(stride * height)
  const colours = new Map<number, number>()
  for (let at = 0, blank = pixels[corner]; at < pixels.length; at++) {
    const pixel = pixels[at] as number
    if (pixel === blank) continue
    // A filled area keeps its very colour.
    const key = pixel === pixels[at + 8] || pixel === pixels[at - 8] ? pixel : pixel & ALIKE
    let colour = colours.get(key)
    if (colour === undefined) {
      colours.set(key, (colour = palette.length / 3))
      palette.push(...picture.subarray(at * 4, at * 4 + 3))
    }
    const y = Math.floor(at / width)
    if (colour > 255 || pixel >>> 24 < 255 || (y >= room.top && y < room.bottom)) return undefined
    rows[at + y + 1] = colour
  }

  const [start, end] = [room.top * stride, room.bottom * stride]
  const write = bandWriter({ width, height, palette: Uint8Array.from(palette), rows }, start, end)
  return (headline) => {
    const byRow = Array.from({ length: room.bottom - room.top }, (): Placed[] => [])
    for (const { x, y, stamp } of headline.toSorted((a, b) => a.x - b.x)) {
      for (const { left, top, piece } of stamp) {
        const [column, row] = [room.x + x + left, room.y + y + top - room.top]
        const others = byRow[row]
        if (!others || column < 0 || column + piece.values.length > width) return undefined
        let placed = { at: row * stride + column + 1, piece }
        while (others.length && endOf(others.at(-1)!) > placed.at)
          placed = join(others.pop()!, placed)
        others.push(placed)
      }
    }
    return write(([] as Placed[]).concat(...byRow))
  }
}

/** Joined letters each cover a part of the pixels between them. */
function join(...both: Placed[]): Placed {
  const at = Math.min(...both.map((each) => each.at))
  const values = new Uint8Array(Math.max(...both.map(endOf)) - at)
  for (const each of both) {
    let to = each.at - at
    for (const shade of each.piece.values) values[to] = Math.min(values[to++]! + shade, SHADES - 1)
  }
  return { at, piece: toPiece(values) }
}

function endOf({ at, piece }: Placed): number {
  return at + piece.values.length
}
