import sharp from 'sharp'

const GPS = { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 3230/100' }
/** Stands in every kind of metadata, so that a search of the bytes finds any that is left. */
export const PLACE = 'SecretPlace'

/** Red on the left, blue on the right. */
export function picture(width: number, height: number) {
  const pixels = Buffer.alloc(width * height * 3)
  for (let at = 0; at < width * height; at++)
    pixels[at * 3 + (at % width < width / 2 ? 0 : 2)] = 255
  return sharp(pixels, { raw: { width, height, channels: 3 } })
}

export function png(width = 40, height = 20) {
  return picture(width, height).png().toBuffer()
}

export function located(width: number, height: number) {
  return picture(width, height)
    .withExif({ IFD0: { ImageDescription: PLACE }, IFD3: GPS })
    .withXmp(`<x:xmpmeta xmlns:x="adobe:ns:meta/">${PLACE}</x:xmpmeta>`)
}

export async function animation() {
  const frames = [await png(), await picture(40, 20).flop().png().toBuffer()]
  return sharp(frames, { join: { animated: true } })
}

export const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="10"><path d="M0 0h9v9z"/></svg>'
