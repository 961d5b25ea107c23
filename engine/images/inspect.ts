import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import type { Metadata } from 'sharp'
import { stampOf } from '../cache/index.ts'
import { detectInk } from './ink.ts'
import { CAMERA_FORMAT, contentHash, PICTURE_NAME } from './names.ts'
import { damaged, type FileProblem, lfsPointer, tooLarge, unsupported } from './problems.ts'
import { isAnimatedPng } from './png.ts'
import { MAX_PIXELS, openPicture } from './sharp.ts'
import type { Original, Picture } from '../site/index.ts'

/** The first bytes of JPEG, PNG, GIF and WebP, to recognise a photo with any file extension. */
const PICTURE_SIGNATURE = /^(\xff\xd8\xff|\x89PNG|GIF8[79]a|RIFF[^]{4}WEBP)/
/** The Exif entry that points at GPS data, in both byte orders. */
const GPS_ENTRIES = ['88250004', '25880400'].map((hex) => Buffer.from(hex, 'hex'))
const LFS_POINTER = 'version https://git-lfs.github.com/spec/'
/** An SVG whose size is in such units is 72 pixels an inch to sharp, and 96 to browsers. */
const PHYSICAL_UNITS = /\s(width|height)\s*=\s*["'][\d. ]+(pt|pc|in|cm|mm)\b/
const MAX_WEBP_SIDE = 16_383

const inspected = new Map<string, { stamp: string; result: Promise<Original | FileProblem> }>()

/** A file's hash and, for a picture, its format and size. Read again only when the file changes. */
export function inspect(root: string, file: string): Promise<Original | FileProblem> {
  const absolutePath = `${root}/${file}`
  const { stamp } = stampOf(absolutePath)
  let entry = inspected.get(absolutePath)
  if (entry?.stamp !== stamp)
    inspected.set(absolutePath, (entry = { stamp, result: read(absolutePath, file) }))
  return entry.result
}

async function read(absolutePath: string, file: string): Promise<Original | FileProblem> {
  let original: Original
  let start: string
  try {
    const [first] = readInChunks(absolutePath)
    start = first?.toString('latin1', 0, LFS_POINTER.length) ?? ''
    original = {
      file,
      bytes: statSync(absolutePath).size,
      hash: contentHash(readInChunks(absolutePath)),
    }
  } catch (error) {
    const message = `${file} cannot be read (${(error as NodeJS.ErrnoException).code}).`
    return { kind: 'unreadable file', message, remedy: 'Check its permissions.' }
  }
  if (start === LFS_POINTER) return lfsPointer(file)
  if (!PICTURE_NAME.test(file) && !PICTURE_SIGNATURE.test(start)) {
    return CAMERA_FORMAT.test(file) ? unsupported(file) : original
  }

  try {
    const metadata = await (await openPicture(absolutePath, { limitInputPixels: false })).metadata()
    const { width, height, format, compression } = metadata
    if (compression === 'hevc') return unsupported(file)
    if (format !== 'svg' && width * height > MAX_PIXELS) return tooLarge(file, width, height)
    const isAnimated =
      format === 'png'
        ? isAnimatedPng(readFileSync(absolutePath))
        : start.startsWith('ftypavis', 4) || (format !== 'tiff' && (metadata.pages ?? 1) > 1)
    const svgTag =
      format === 'svg' ? /<svg\s[^<>]*/.exec(readFileSync(absolutePath, 'utf8'))?.[0] : ''
    const picture = toPicture(metadata, isAnimated, PHYSICAL_UNITS.test(svgTag ?? '') ? 96 / 72 : 1)
    return { ...original, picture: { ...picture, ink: await detectInk(absolutePath, metadata) } }
  } catch {
    // Browsers draw some SVG that sharp cannot measure, such as one that states no size.
    const isSvg =
      /\.svg$/i.test(file) && /<\/svg>|<svg[^<>]*\/>/.test(readFileSync(absolutePath, 'utf8'))
    return isSvg ? original : damaged(file)
  }
}

function toPicture(
  { format, autoOrient, exif, hasAlpha }: Metadata,
  isAnimated: boolean,
  scale: number,
): Picture {
  return {
    format: format === 'jpeg' ? 'jpg' : format === 'heif' ? 'avif' : format,
    width: Math.round(autoOrient.width * scale),
    height: Math.round(autoOrient.height * scale),
    hasAlpha,
    isScalable: format !== 'svg' && !isAnimated && autoOrient.height <= MAX_WEBP_SIDE,
    hasLocation: GPS_ENTRIES.some((entry) => exif?.includes(entry)),
  }
}

/** An episode can be hundreds of megabytes, so it is read in chunks. They share one buffer. */
function* readInChunks(absolutePath: string): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(1 << 16)
  const handle = openSync(absolutePath, 'r')
  try {
    for (let size; (size = readSync(handle, buffer));) yield buffer.subarray(0, size)
  } finally {
    closeSync(handle)
  }
}
