import type { Mesh } from '../../mesh/mesh'
import { FullBricks } from '../../mesh/thin-bricks'
import { toVtkCells } from './cells'
import { ARRAY_TYPES, compressArray, type NumberArray } from './compressed-array'
import { attributes } from './xml'

export interface NamedArray {
  name: string
  values: NumberArray
  /** Labels for the values of one point or cell, where ParaView's own would be wrong. */
  components?: string[]
  /** Whether the values of the points add up to a total, as reactions do. */
  isSummed?: boolean
}

interface Stored {
  description: Record<string, string | number>
  bytes: Buffer
}

/**
 * With expat 2.6 or later, ParaView 5 as Linux distributions build it parses one block of 4,096 bytes past
 * the one that opens the appended data, and fails unless that is blank.
 */
const PADDING = ' '.repeat(2 * 4096)

async function store({ name, values, components = [] }: NamedArray, count: number): Promise<Stored> {
  const type = Object.entries(ARRAY_TYPES).find(([, kind]) => values instanceof kind)![0]
  const labels = components.length > 1 ? components.map((label, k) => [`ComponentName${k}`, label]) : []
  const description = { type, Name: name, NumberOfComponents: values.length / count, ...Object.fromEntries(labels) }
  return { description, bytes: await compressArray(values) }
}

const storeAll = (arrays: NamedArray[], count: number): Promise<Stored[]> =>
  Promise.all(arrays.map((array) => store(array, count)))

/** Writes compressed binary VTU files of one mesh, which is encoded only once. */
export class VtuWriter {
  private readonly fixed: Promise<Stored[]>
  private readonly full: FullBricks

  constructor(given: Mesh) {
    const { mesh } = (this.full = new FullBricks(given))
    this.fixed = Promise.all([
      store({ name: 'node_id', values: mesh.nodeIds }, mesh.nodeIds.length),
      store({ name: 'element_id', values: mesh.elementIds }, mesh.elementIds.length),
      store({ name: 'Points', values: mesh.coordinates }, mesh.nodeIds.length),
      ...Object.entries(toVtkCells(mesh)).map(([name, values]) => store({ name, values }, values.length)),
    ])
  }

  /** The file, in pieces. */
  async encode(pointArrays: NamedArray[], cellArrays: NamedArray[]): Promise<Buffer[]> {
    const { full } = this
    const [pointCount, cellCount] = [full.mesh.nodeIds.length, full.mesh.elementIds.length]
    const [[nodeIds, elementIds, points, ...cells], pointData, cellData] = await Promise.all([
      this.fixed,
      storeAll(
        pointArrays.map((array) => ({ ...array, values: full.extend(array.values, array.isSummed) })),
        pointCount,
      ),
      storeAll(cellArrays, cellCount),
    ])
    const pieces: Buffer[] = []
    let offset = 0
    const section = (tag: string, arrays: Stored[], extra = ''): string[] => [
      `<${tag}${extra}>`,
      ...arrays.map(({ description, bytes }) => {
        const line = `  <DataArray ${attributes({ ...description, format: 'appended', offset })}/>`
        pieces.push(bytes)
        offset += bytes.length
        return line
      }),
      `</${tag}>`,
    ]
    const hasMotion = pointArrays.some(({ name }) => name === 'displacement')
    const head = [
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64" compressor="vtkZLibDataCompressor">',
      '<UnstructuredGrid>',
      `<Piece NumberOfPoints="${pointCount}" NumberOfCells="${cellCount}">`,
      ...section('PointData', [nodeIds, ...pointData], hasMotion ? ' Vectors="displacement"' : ''),
      ...section('CellData', [elementIds, ...cellData]),
      ...section('Points', [points]),
      ...section('Cells', cells),
      '</Piece>',
      '</UnstructuredGrid>',
      '<AppendedData encoding="raw">',
      `${PADDING}_`,
    ]
    return [Buffer.from(head.join('\n')), ...pieces, Buffer.from('\n</AppendedData>\n</VTKFile>\n')]
  }
}
