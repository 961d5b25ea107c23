import sharp from 'sharp'

export function picture(width, height, format = 'png', channels = 3) {
  return sharp({ create: { width, height, channels, background: 'green' } })
    .toFormat(format)
    .toBuffer()
}
