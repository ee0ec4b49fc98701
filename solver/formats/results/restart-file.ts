// A line of JSON, then the arrays of the checkpoint as raw doubles.
import type { Checkpoint, Position } from '../../analysis/path'
import { VERSION } from '../../version'

interface Head {
  version: string
  position: Position
  lengths: number[]
}

export function encodeRestart({ position, arrays }: Checkpoint): Buffer {
  const head: Head = { version: VERSION, position, lengths: arrays.map(({ length }) => length) }
  return Buffer.concat([
    Buffer.from(`${JSON.stringify(head)}\n`),
    ...arrays.map(({ buffer }) => new Uint8Array(buffer)),
  ])
}

/** Nothing for a file that is cut short, or from another version, whose unknowns may be laid out differently. */
export function decodeRestart(bytes: Buffer): Checkpoint | undefined {
  let end = bytes.indexOf('\n') + 1
  if (end === 0) return undefined
  const { version, position, lengths } = JSON.parse(bytes.toString('utf8', 0, end)) as Head
  const size = lengths.reduce((sum, length) => sum + 8 * length, end)
  if (version !== VERSION || size !== bytes.length) return undefined
  return {
    position,
    arrays: lengths.map((length) => new Float64Array(new Uint8Array(bytes.subarray(end, (end += 8 * length))).buffer)),
  }
}
