import type { ArrayMark } from '../../src-main/service/api'

type ArrayView = new (buffer: ArrayBuffer, offset: number, length: number) => ArrayBufferView

const ARRAYS: Record<string, ArrayView> = {
  ...{ Float32Array, Float64Array, Int8Array, Int16Array, Int32Array },
  ...{ Uint8Array, Uint16Array, Uint32Array },
}

/** Reads what the service's `pack` wrote. The arrays are views of the buffer. */
export function unpack(buffer: ArrayBuffer): unknown {
  const start = new DataView(buffer).getUint32(0, true)
  const json = new TextDecoder().decode(new Uint8Array(buffer, 4, start - 4))
  // A reviver slows the parse severalfold, which a listed mesh would feel.
  if (!json.includes('"$array"')) return JSON.parse(json).value
  return JSON.parse(json, (_key, entry: ArrayMark | null) =>
    entry?.$array ? new ARRAYS[entry.$array](buffer, start + entry.offset, entry.length) : entry,
  ).value
}
