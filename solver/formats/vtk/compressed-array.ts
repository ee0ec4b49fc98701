// An array in VTK's appended data: a header of 64-bit counts (blocks, block size, size of a shorter last block, and
// each block's compressed size), then the blocks, each deflated by itself.
import { promisify } from 'node:util'
import { deflate, deflateSync, inflate } from 'node:zlib'

export const ARRAY_TYPES = { Float64: Float64Array, Float32: Float32Array, Int32: Int32Array, UInt8: Uint8Array }
export type ArrayType = keyof typeof ARRAY_TYPES
export type NumberArray = Float64Array | Float32Array | Int32Array | Uint8Array

const BLOCK_BYTES = 1 << 20
/** Under this, handing an array to another thread takes longer than compressing it. */
const SMALL_BYTES = 1 << 13
const WORD = 8

export async function compressArray(values: NumberArray): Promise<Buffer> {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
  // The digits of computed numbers hardly compress, so effort there buys nothing.
  const options = { level: 1, chunkSize: Math.min(BLOCK_BYTES, bytes.length) + 1024 }
  const compress = bytes.length < SMALL_BYTES ? deflateSync : promisify(deflate)
  const blocks = await Promise.all(
    Array.from({ length: Math.ceil(bytes.length / BLOCK_BYTES) }, (_, k) =>
      compress(bytes.subarray(k * BLOCK_BYTES, (k + 1) * BLOCK_BYTES), options),
    ),
  )
  const counts = [blocks.length, BLOCK_BYTES, bytes.length % BLOCK_BYTES, ...blocks.map(({ length }) => length)]
  return Buffer.concat([new Uint8Array(BigUint64Array.from(counts, BigInt).buffer), ...blocks])
}

export async function expandArray(stored: Buffer, type: ArrayType): Promise<NumberArray> {
  const word = (k: number): number => Number(stored.readBigUInt64LE(WORD * k))
  const [count, blockBytes, lastBytes] = [word(0), word(1), word(2)]
  const bytes = new Uint8Array(count && (count - 1) * blockBytes + (lastBytes || blockBytes))
  let end = WORD * (3 + count)
  await Promise.all(
    Array.from({ length: count }, async (_, k) => {
      const block = stored.subarray(end, (end += word(3 + k)))
      bytes.set(await promisify(inflate)(block, { chunkSize: Math.min(blockBytes, bytes.length) + 64 }), k * blockBytes)
    }),
  )
  return new ARRAY_TYPES[type](bytes.buffer)
}
