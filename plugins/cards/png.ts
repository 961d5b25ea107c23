// A PNG of up to 256 colours, of which one band of rows can be replaced without packing the rest.
import { constants, crc32, deflateRawSync } from 'node:zlib'
import { deflate, type Placed } from './deflate.ts'

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex')
const ZLIB_HEADER = Buffer.from('7801', 'hex')
const ADLER_BASE = 65_521

export interface Bitmap {
  width: number
  height: number
  /** Red, green and blue for each colour. */
  palette: Uint8Array
  /** Each row is a zero, which PNG takes for "not filtered", and then a colour for each pixel. */
  rows: Uint8Array
}

/** The pieces go where the band was all zeros. */
export type BandWriter = (pieces: Placed[]) => Buffer

/** The band is the bytes of `rows` from `start` to `end`. */
export function bandWriter(
  { width, height, palette, rows }: Bitmap,
  start: number,
  end: number,
): BandWriter {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 3, 0, 0, 0])
  header.writeUInt32BE(width, 0)
  header.writeUInt32BE(height, 4)
  const opening = Buffer.concat([SIGNATURE, chunk('IHDR', header), chunk('PLTE', palette)])
  const above = deflateRawSync(rows.subarray(0, start), { finishFlush: constants.Z_FULL_FLUSH })
  const below = deflateRawSync(rows.subarray(end))
  const ending = chunk('IEND')

  let [plain, weighted] = [1, 0]
  for (let at = 0; at < rows.length; at++) weighted += plain += rows[at] as number

  return (pieces) => {
    const { packed, ...added } = deflate(pieces, end - start)
    const toEnd = added.weighted + added.plain * (rows.length - end)
    const check = Buffer.alloc(4)
    check.writeUInt16BE((weighted + toEnd) % ADLER_BASE, 0)
    check.writeUInt16BE((plain + added.plain) % ADLER_BASE, 2)
    return Buffer.concat([opening, chunk('IDAT', ZLIB_HEADER, above, packed, below, check), ending])
  }
}

function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const whole = Buffer.concat([Buffer.from(`\0\0\0\0${type}`), ...parts, Buffer.alloc(4)])
  whole.writeUInt32BE(whole.length - 12, 0)
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4)
  return whole
}
