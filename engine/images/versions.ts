// Decides the sizes, formats and paths of a picture's published versions. It reads no file.
import path from 'node:path'
import { slugify } from '../urls/index.ts'
import type { Media, Original, Picture, Shown } from '../site/index.ts'
import { contentHash } from './names.ts'

export const MEDIA = '/media/'
/** A narrower text column uses this width too, so that a small change of style moves no picture. */
export const COLUMN_WIDTH = 720
const SHARING_WIDTH = 1200
const MAX_DIAGRAM_WIDTH = 2400

export interface Version {
  media: Media
  width: number
  height: number
}

/** The file at full size, for a link to it. */
export function fullCopy(original: Original): Media {
  const written = path.posix.extname(original.file).slice(1)
  return mediaOf(original, '', original.picture?.format ?? written.replace(/\W/g, '').toLowerCase())
}

/** The widths that suit a column of text, on phones and on high-density screens. */
export function columnWidths(column: number): number[] {
  const width = Math.max(column, COLUMN_WIDTH)
  return [480, width, Math.round(width * 1.5), width * 2]
}

/** For showing on a page, narrowest first. None is wider than the original. */
export function screenVersions(
  original: Original,
  picture: Picture,
  wanted = columnWidths(COLUMN_WIDTH),
): Version[] {
  if (!picture.isScalable) {
    return [{ media: fullCopy(original), width: picture.width, height: picture.height }]
  }
  const widths = new Set(wanted.map((width) => Math.min(Math.ceil(width), picture.width)))
  return [...widths].sort((a, b) => a - b).map((width) => scaled(original, picture, width, 'webp'))
}

/** The attributes of an <img> for these versions. `publish` returns the address of one. */
export function offer(
  versions: Version[],
  displayWidth: number,
  publish: (media: Media) => string,
  needsSrcset = versions.length > 1,
): Shown {
  const { media, width, height } = versions.at(-1) as Version
  const shown = { src: publish(media), width, height }
  if (!needsSrcset) return shown
  const srcset = versions.map((each) => `${publish(each.media)} ${each.width}w`).join(', ')
  const widest = Math.min(width, displayWidth)
  return { ...shown, srcset, sizes: `(max-width: ${widest}px) 100vw, ${widest}px` }
}

/** For mail and feed readers, which often cannot show WebP. PNG keeps sharp text and transparency. */
export function mailVersion(original: Original, picture: Picture, column: number): Version {
  const isDrawing = picture.hasAlpha || picture.format === 'png' || picture.format === 'gif'
  return scaled(original, picture, Math.min(column, picture.width), isDrawing ? 'png' : 'jpg')
}

/** The versions of a diagram in the post `file`: SVG for the page, and PNG for feeds. */
export function drawnVersions(file: string, svg: string, plainSvg: string, width: number): Media[] {
  const pathOf = (text: string, extension: string): string =>
    `${MEDIA}${contentHash([Buffer.from(text)])}/diagram.${extension}`
  return [
    { file, path: pathOf(svg, 'svg'), svg },
    {
      file,
      path: pathOf(plainSvg, 'png'),
      svg: plainSvg,
      width: Math.min(width * 2, MAX_DIAGRAM_WIDTH),
    },
  ]
}

/** For og:image, where JPEG is the format that every site reads. */
export function sharingVersion(original: Original, picture: Picture): Version {
  const width = picture.format === 'svg' ? SHARING_WIDTH : Math.min(SHARING_WIDTH, picture.width)
  return scaled(original, picture, width, 'jpg')
}

function scaled(original: Original, picture: Picture, width: number, format: string): Version {
  const height = Math.max(1, Math.round((picture.height * width) / picture.width))
  return { media: { ...mediaOf(original, `-${width}`, format), width }, width, height }
}

function mediaOf({ file, hash }: Original, suffix: string, extension: string): Media {
  const name = [...slugify(path.posix.parse(file).name)].slice(0, 50).join('')
  return { file, path: `${MEDIA}${hash}/${name}${suffix}${extension && `.${extension}`}` }
}
