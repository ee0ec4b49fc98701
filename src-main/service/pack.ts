const ALIGNMENT = 8
const aligned = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT

/** What stands for a typed array in the JSON of a packed answer. */
export interface ArrayMark {
  $array: string
  /** In bytes, from the start of the arrays. */
  offset: number
  length: number
}

/**
 * A value that may hold typed arrays, as one buffer: the offset of the arrays (uint32, little-endian), JSON padded with
 * spaces, and the arrays. The window views them in place.
 */
export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  const arrays: { bytes: Uint8Array; offset: number }[] = []
  let size = 0
  const json = JSON.stringify({ value }, function (this: Record<string, unknown>, key, entry) {
    // A Buffer has already been through its toJSON by the time it is `entry`.
    const array = this[key] as Uint8Array
    if (!ArrayBuffer.isView(array)) return entry
    const mark: ArrayMark = { $array: array[Symbol.toStringTag], offset: size, length: array.length }
    arrays.push({ bytes: new Uint8Array(array.buffer, array.byteOffset, array.byteLength), offset: size })
    size += aligned(array.byteLength)
    return mark
  })
  const text = new TextEncoder().encode(json)
  const start = aligned(4 + text.length)
  const packed = new Uint8Array(start + size).fill(0x20, 4, start)
  new DataView(packed.buffer).setUint32(0, start, true)
  packed.set(text, 4)
  for (const { bytes, offset } of arrays) packed.set(bytes, start + offset)
  return packed
}
