import { open, stat } from 'node:fs/promises'
import type { Mesh } from '../../mesh/mesh'
import { fromVtkCells, type VtkCells } from './cells'
import { expandArray, type ArrayType, type NumberArray } from './compressed-array'

interface Entry {
  type: ArrayType
  width: number
  from: number
  to: number
}

const HEAD_BYTES = 1 << 16
const DATA_MARK = /<AppendedData encoding="raw">\s*_/

async function readBytes(file: string, from: number, to: number): Promise<Buffer> {
  const handle = await open(file)
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(to - from), 0, to - from, from)
    return buffer.subarray(0, bytesRead)
  } finally {
    await handle.close()
  }
}

/** A file that `VtuWriter` wrote. Each array is read by itself, without the rest. */
export class OwnVtu {
  private constructor(
    private readonly file: string,
    readonly arrays: ReadonlyMap<string, Entry>,
  ) {}

  static async open(file: string): Promise<OwnVtu> {
    const head = (await readBytes(file, 0, HEAD_BYTES)).toString('latin1')
    const mark = DATA_MARK.exec(head)
    if (!mark) throw new Error('it has no appended data')
    const base = mark.index + mark[0].length
    const tags = [
      ...head
        .slice(0, mark.index)
        .matchAll(/<DataArray type="(\w+)" Name="([^"]*)" NumberOfComponents="(\d+)".* offset="(\d+)"/g),
    ]
    const starts = [...tags.map((tag) => base + Number(tag[4])), (await stat(file)).size]
    const entries = tags.map(([, type, name, width], k): [string, Entry] => [
      name,
      { type: type as ArrayType, width: Number(width), from: starts[k], to: starts[k + 1] },
    ])
    return new OwnVtu(file, new Map(entries))
  }

  async read<Values extends NumberArray>(name: string): Promise<Values> {
    const entry = this.arrays.get(name)
    if (!entry) throw new Error(`it has no array "${name}"`)
    return (await expandArray(await readBytes(this.file, entry.from, entry.to), entry.type)) as Values
  }

  async mesh(): Promise<Mesh> {
    const [coordinates, nodeIds, elementIds, connectivity, offsets, types] = await Promise.all([
      this.read<Float64Array>('Points'),
      this.read<Int32Array>('node_id'),
      this.read<Int32Array>('element_id'),
      this.read<VtkCells['connectivity']>('connectivity'),
      this.read<VtkCells['offsets']>('offsets'),
      this.read<VtkCells['types']>('types'),
    ])
    return { coordinates, nodeIds, elementIds, ...fromVtkCells({ connectivity, offsets, types }) }
  }
}
