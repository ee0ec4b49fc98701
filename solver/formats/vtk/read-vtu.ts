import { inflateSync } from 'node:zlib'
import { InputError } from '../../problems'
import { BINARY_TYPES, Scanner, type BinaryType } from '../meshes/scanner'
import { childOf, childrenOf, faultAt, parseXml, type XmlElement } from '../meshes/xml-tree'
import { decodeText, parseNumber } from '../text'
import type { Grid } from './grid'

/** Of all the arrays that are read from one file, once decompressed. */
export const MAX_VTU_VALUES = 200_000_000

const typeNamed = (name = ''): string => name.replace('UInt', 'Uint').replace(/^(Int64|Uint64)$/, 'Big$1')

/** Raw appended data is not XML, so it is cut off first. */
function split(content: Uint8Array): { root: XmlElement; appended: Buffer } {
  const { bytes } = Scanner.ofFile(content)
  const tag = bytes.indexOf('<AppendedData')
  const mark = tag < 0 ? -1 : bytes.indexOf('_', tag)
  if (mark < 0) return { root: parseXml(decodeText(bytes)), appended: Buffer.alloc(0) }
  const root = parseXml(`${decodeText(bytes.subarray(0, mark))}</AppendedData></VTKFile>`)
  return { root, appended: bytes.subarray(mark + 1) }
}

/** A header and its data may be encoded apart, each with its own padding. */
const fromBase64 = (text: string): Buffer =>
  Buffer.concat(text.split(/=+/, 4).map((piece) => Buffer.from(piece, 'base64')))

class Arrays {
  private valuesLeft = MAX_VTU_VALUES

  constructor(
    private readonly root: XmlElement,
    private readonly appended: Buffer,
  ) {}

  read(element: XmlElement, count: number): Float64Array {
    const { format = 'ascii', Name: name = 'Points' } = element.attributes
    if (!Number.isInteger(count) || count < 0) throw faultAt(element, `the size of "${name}" is not a count`)
    if ((this.valuesLeft -= count) < 0)
      throw faultAt(element, `the arrays hold more than ${MAX_VTU_VALUES.toLocaleString('en')} numbers`)
    try {
      const values = format.toLowerCase() === 'ascii' ? this.text(element, count) : this.binary(element, count)
      if (values.length === count) return values
      throw InputError.at('', `it needs ${count} values, and has ${values.length > count ? 'more' : values.length}`)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      throw faultAt(element, `the array "${name}" cannot be read: ${error.problems[0].message}`)
    }
  }

  private text({ text }: XmlElement, count: number): Float64Array {
    const scanner = new Scanner(Buffer.from(text))
    // One beyond the count shows a surplus.
    const values = new Float64Array(Math.min(count + 1, text.length))
    let length = 0
    while (length < values.length && scanner.hasMore()) values[length++] = scanner.decimal()
    return values.subarray(0, length)
  }

  private scanner(bytes: Uint8Array): Scanner {
    const isLittleEndian = this.root.attributes.byte_order !== 'BigEndian'
    return Object.assign(new Scanner(bytes), { isBinary: true, isLittleEndian })
  }

  private stored({ attributes, text }: XmlElement): Buffer {
    if (attributes.format !== 'appended') return fromBase64(text)
    const rest = this.appended.subarray(Number(attributes.offset))
    if (childOf(this.root, 'AppendedData')?.attributes.encoding === 'raw') return rest
    return fromBase64(rest.toString('latin1', 0, this.lengthFrom(Number(attributes.offset))))
  }

  /** Up to the next array of the appended data. */
  private lengthFrom(offset: number): number {
    const offsetsIn = ({ attributes, children }: XmlElement): number[] => [
      Number(attributes.offset),
      ...children.flatMap(offsetsIn),
    ]
    this.offsets ??= offsetsIn(this.root)
    return this.offsets.reduce((end, other) => (other > offset && other < end ? other : end), Infinity) - offset
  }
  private offsets?: number[]

  private binary(element: XmlElement, count: number): Float64Array {
    const type = typeNamed(element.attributes.type) as BinaryType
    if (!Object.hasOwn(BINARY_TYPES, type)) throw InputError.at('', `its type "${type}" is not supported`)
    const { compressor, header_type: headerType } = this.root.attributes
    const word = headerType === 'UInt64' ? 'BigUint64' : 'Uint32'
    const scanner = this.scanner(this.stored(element))
    let room = count * BINARY_TYPES[type]
    if (!compressor) return scanner.numbers(scanner.binary(word) / BINARY_TYPES[type], type)
    if (compressor !== 'vtkZLibDataCompressor')
      throw InputError.at('', `${compressor} is not supported; save the file with zlib or no compression`)
    const [blockCount] = scanner.numbers(3, word)
    const blocks = Array.from(scanner.numbers(blockCount, word), (size) => {
      try {
        const block = inflateSync(scanner.bytes.subarray(scanner.at, (scanner.at += size)), {
          maxOutputLength: Math.max(1, room),
        })
        room -= block.length
        return block
      } catch {
        throw InputError.at('', 'its compressed data is damaged, cut short, or larger than the mesh needs')
      }
    })
    return this.scanner(Buffer.concat(blocks)).numbers(count, type)
  }
}

/** Reads VTK's XML format for unstructured grids, in any of its encodings. */
export function readVtu(content: Uint8Array): Grid {
  const { root, appended } = split(content)
  const pieces = childrenOf(childOf(root, 'UnstructuredGrid'), 'Piece')
  if (pieces.length !== 1)
    throw faultAt(root, `Pliant reads an unstructured grid in one piece, and this file has ${pieces.length}`)
  const [piece] = pieces
  const arrays = new Arrays(root, appended)
  const [pointCount, cellCount] = [piece.attributes.NumberOfPoints, piece.attributes.NumberOfCells].map((text = '') =>
    parseNumber(text),
  )
  const listed = (section: string): XmlElement[] => childrenOf(childOf(piece, section), 'DataArray')
  const required = (section: string, name?: string): XmlElement => {
    const found = listed(section).find(({ attributes }) => !name || attributes.Name?.toLowerCase() === name)
    if (!found) throw faultAt(piece, `the piece has no ${name ?? 'points'}`)
    return found
  }
  const data = (elements: XmlElement[], rows: number): Map<string, Float64Array> =>
    new Map(
      elements
        .filter(({ attributes }) => attributes.type !== 'String' && attributes.type !== 'Bit')
        .map((element) => {
          const { Name: name, NumberOfComponents: width = 1 } = element.attributes
          return [name || 'data', arrays.read(element, rows * Number(width))]
        }),
    )
  const offsets = arrays.read(required('Cells', 'offsets'), cellCount)
  const connectivity = required('Cells', 'connectivity')
  const nodeIds = listed('PointData').filter(({ attributes }) => attributes.Name === 'node_id')
  return {
    points: arrays.read(required('Points'), 3 * pointCount),
    offsets,
    connectivity: arrays.read(connectivity, offsets.at(-1) ?? 0),
    types: arrays.read(required('Cells', 'types'), cellCount),
    pointData: data(nodeIds, pointCount),
    cellData: data(listed('CellData'), cellCount),
    place: `the cells from line ${connectivity.line}`,
  }
}
