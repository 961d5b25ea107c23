import assert from 'node:assert/strict'
import { deflateRawSync, inflateRawSync } from 'node:zlib'
import { test } from '@playwright/test'
import fc from 'fast-check'
import { deflate, toPiece } from '../../plugins/cards/deflate.ts'

/** Each piece comes with the number of zeros that follow it. */
function assertPacked(pieces: [values: number[], gap: number][]) {
  const whole: number[] = []
  const placed = pieces.map(([values, gap]) => {
    const at = whole.length
    whole.push(...values, ...Array(gap).fill(0))
    return { at, piece: toPiece(Uint8Array.from(values)) }
  })
  const { packed, plain, weighted } = deflate(placed, whole.length)
  const stream = Buffer.concat([packed, deflateRawSync('end')])
  assert.deepEqual(inflateRawSync(stream), Buffer.concat([Buffer.from(whole), Buffer.from('end')]))
  const sum = (weight) => whole.reduce((total, value, at) => total + value * weight(at), 0)
  assert.deepEqual([plain, weighted], [sum(() => 1), sum((at) => whole.length - at)])
}

test('zlib unpacks a run of every length, and the sums are those of its bytes', () => {
  for (let length = 0; length < 600; length++) assertPacked([[Array(length).fill(31), length]])
})

test('zlib unpacks any mix of pieces and gaps', () => {
  const length = fc.oneof(fc.nat(4), fc.nat(600))
  const run = fc.tuple(fc.nat(33), length).map(([value, count]) => Array(count).fill(value))
  const piece = fc.tuple(
    fc.array(run).map((runs) => runs.flat()),
    length,
  )
  fc.assert(fc.property(fc.array(piece), assertPacked), { seed: 1 })
  assertPacked([[Array.from({ length: 50_000 }, (_, at) => at % 34), 0]])
})
