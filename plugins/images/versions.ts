// Which files are made from an original. Nothing here reads or encodes one.
import path from 'node:path'
import { slugify } from '../urls/index.ts'
import type { Media, Original, Picture } from './types.ts'

export const MEDIA = '/media/'
/** In CSS pixels. It must be at least the width of the theme's text, or pictures will be soft. */
export const COLUMN_WIDTH = 720
const WIDTHS = [480, COLUMN_WIDTH, COLUMN_WIDTH * 1.5, COLUMN_WIDTH * 2]
const SHARING_WIDTH = 1200

export interface Version {
  media: Media
  width: number
  height: number
}

/** The whole file, for a link to it. */
export function fullCopy(original: Original): Media {
  const written = path.posix.extname(original.file).slice(1)
  return mediaOf(original, '', original.picture?.format ?? written.replace(/\W/g, '').toLowerCase())
}

/** For showing on a page, narrowest first. None is wider than the original. */
export function screenVersions(original: Original, picture: Picture): Version[] {
  if (!picture.isScalable) {
    return [{ media: fullCopy(original), width: picture.width, height: picture.height }]
  }
  const widths = new Set(WIDTHS.map((width) => Math.min(width, picture.width)))
  return [...widths].map((width) => scaled(original, picture, width, 'webp'))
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
