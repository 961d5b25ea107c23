// Compression as RFC 1951 lays it down, for data that is zeros but for pieces which come again and
// again. The codes never change, so each piece is packed once. zlib would read every pixel anew.

/** How many values there can be. With the end and the 29 lengths, that makes 64 codes of 6 bits. */
const VALUES = 34
const LONGEST = 258

/** Up to 24 bits, the first of them lowest, and below those how many they are. */
type Bits = number
const bitsOf = (value: number, width: number): Bits => (value << 5) | width

/** Of the values, the end and the lengths in turn. A code is written from its highest bit. */
const CODES = Array.from({ length: 64 }, (_, code) =>
  Number.parseInt([...code.toString(2).padStart(6, '0')].toReversed().join(''), 2),
)

/** Announces those codes, and two distances. Their lengths, 0, 1 and 6, are spelt 00, 01 and 11. */
const HEADER = joined([
  bitsOf(0b100, 3),
  bitsOf(286 - 257, 5),
  bitsOf(2 - 1, 5),
  bitsOf(18 - 4, 4),
  ...[16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1].map((length) =>
    bitsOf([0, 1, 2, 6].includes(length) ? 2 : 0, 3),
  ),
  ...Array.from({ length: 286 }, (_, symbol) => bitsOf(symbol < VALUES || symbol > 255 ? 3 : 0, 2)),
  bitsOf(0b1010, 4),
])
/** The end, and the start of an empty stored block, so that the next one begins on a whole byte. */
const END = [bitsOf(CODES[VALUES]!, 6 + 3)]
const EMPTY = 0x0000ffff

/** The two sums that zlib checks its data by. Each byte adds to them whatever the others are. */
export interface Sums {
  plain: number
  /** Each byte, times how many there are from it to the end. */
  weighted: number
}

export interface Piece extends Sums {
  values: Uint8Array
  bits: Bits[]
}

export interface Placed {
  at: number
  piece: Piece
}

const gaps = new Map<number, Bits[]>()
let block = new DataView(new ArrayBuffer(0))

export function toPiece(values: Uint8Array): Piece {
  const bits: Bits[] = []
  let [plain, weighted] = [0, 0]
  for (const value of values) weighted += plain += value
  for (let start = 0, end = 1; start < values.length; start = end++) {
    while (values[end] === values[start]) end++
    bits.push(...runOf(values[start]!, end - start))
  }
  return { values, bits: joined(bits), plain, weighted }
}

/**
 * `length` bytes, as a block for the middle of a stream, which the next call overwrites.
 * The pieces are in order, and apart.
 */
export function deflate(pieces: Placed[], length: number): Sums & { packed: Uint8Array } {
  const most = 4 * HEADER.length + length
  if (block.byteLength < most) block = new DataView(new ArrayBuffer(most))
  block.setUint8(0, 0)
  let filled = write(HEADER, 0)
  let [done, plain, weighted] = [0, 0, 0]
  for (const { at, piece } of pieces) {
    filled = write(piece.bits, write(gapOf(at - done), filled))
    done = at + piece.values.length
    plain += piece.plain
    weighted += piece.weighted + piece.plain * (length - done)
  }
  const end = Math.ceil(write(END, write(gapOf(length - done), filled)) / 8)
  block.setUint32(end, EMPTY)
  return { packed: new Uint8Array(block.buffer, 0, end + 4), plain, weighted }
}

/** From and to how many bits the block is filled. */
function write(list: Bits[], filled: number): number {
  const view = block
  for (let index = 0; index < list.length; index++) {
    const bits = list[index]!
    view.setInt32(filled >> 3, view.getUint8(filled >> 3) | ((bits >> 5) << (filled & 7)), true)
    filled += bits & 31
  }
  return filled
}

function gapOf(length: number): Bits[] {
  let gap = gaps.get(length)
  if (!gap) gaps.set(length, (gap = joined(runOf(0, length))))
  return gap
}

/** The value, and then copies of the byte before: a length's code, its lower bits and a zero. */
function runOf(value: number, length: number): Bits[] {
  const run: Bits[] = []
  for (let left = length, step = 1; left; left -= step) {
    step = left === length || left < 3 ? 1 : Math.min(left, LONGEST)
    if (step === 1) run.push(bitsOf(CODES[value]!, 6))
    else if (step === LONGEST) run.push(bitsOf(CODES[63]!, 7))
    else {
      const lower = Math.max(29 - Math.clz32(step - 3), 0)
      const code = CODES[VALUES + 1 + 4 * lower + ((step - 3) >> lower)]!
      run.push(bitsOf(code | (((step - 3) % (1 << lower)) << 6), 7 + lower))
    }
  }
  return run
}

/** The same bits in fewer numbers. */
function joined(list: Bits[]): Bits[] {
  const fewer = [0]
  for (const bits of list) {
    const width = fewer.at(-1)! & 31
    if (width + (bits & 31) > 24) fewer.push(bits)
    else fewer[fewer.length - 1]! += bitsOf((bits >> 5) << width, bits & 31)
  }
  return fewer
}
