import { Scanner, type BinaryType } from '../meshes/scanner'
import type { Grid } from './grid'

const TYPES = new Map<string, BinaryType>([
  ...(['char', 'signed_char', 'vtktypeint8'] as const).map((name) => [name, 'Int8'] as const),
  ...(['unsigned_char', 'vtktypeuint8'] as const).map((name) => [name, 'Uint8'] as const),
  ...(['short', 'vtktypeint16'] as const).map((name) => [name, 'Int16'] as const),
  ...(['unsigned_short', 'vtktypeuint16'] as const).map((name) => [name, 'Uint16'] as const),
  ...(['int', 'vtkidtype', 'vtktypeint32'] as const).map((name) => [name, 'Int32'] as const),
  ...(['unsigned_int', 'vtktypeuint32'] as const).map((name) => [name, 'Uint32'] as const),
  ...(['long', 'vtktypeint64'] as const).map((name) => [name, 'BigInt64'] as const),
  ...(['unsigned_long', 'vtktypeuint64'] as const).map((name) => [name, 'BigUint64'] as const),
  ['float', 'Float32'],
  ['double', 'Float64'],
])
const WIDTHS = new Map(
  Object.entries({ vectors: 3, normals: 3, tensors: 9, tensors6: 6, global_ids: 1, pedigree_ids: 1 }),
)

/** VTK writes blanks and accents in a name as %20 and the like. */
const unescaped = (name: string): string =>
  name.replace(/(%[\da-f]{2})+/gi, (codes) => Buffer.from(codes.replaceAll('%', ''), 'hex').toString())

/** Before version 5, each cell's points follow their count. */
function unpackCells(scanner: Scanner, packed: Float64Array, count: number): Pick<Grid, 'connectivity' | 'offsets'> {
  const offsets = new Float64Array(count)
  let [from, to] = [0, 0]
  for (let cell = 0; cell < count; cell++) {
    const width = packed[from++]
    if (!(width >= 0 && from + width <= packed.length)) throw scanner.fault(`the list of cells ends in cell ${cell}`)
    packed.copyWithin(to, from, (from += width))
    offsets[cell] = to += width
  }
  return { connectivity: packed.subarray(0, to), offsets }
}

/** Reads an unstructured grid in VTK's legacy format, as text or binary. */
export function readLegacyVtk(bytes: Uint8Array): Grid {
  const scanner = Scanner.ofFile(bytes)
  scanner.hasMore()
  scanner.line()
  // The title may be blank, or missing.
  if (!/^(ascii|binary)$/i.test(scanner.bytes.toString('latin1', scanner.at, scanner.at + 7).trim())) scanner.line()
  scanner.isBinary = scanner.accept('BINARY')
  if (!scanner.isBinary) scanner.expect('ASCII')
  scanner.isLittleEndian = false
  scanner.expect('DATASET')
  scanner.expect('UNSTRUCTURED_GRID')

  const none = new Float64Array()
  const lists = { points: none, connectivity: none, offsets: none, types: none }
  const grid: Grid = { ...lists, pointData: new Map(), cellData: new Map(), place: '' }
  let [data, rows] = [new Map<string, Float64Array>(), 0]
  const count = (): number => scanner.counted(scanner.decimal())

  function array(length: number, typeName: string): Float64Array {
    const type = TYPES.get(typeName.toLowerCase())
    if (!type) throw scanner.fault(`arrays of type "${typeName.slice(0, 30)}" are not supported`)
    if (scanner.isBinary) scanner.line()
    const values = scanner.numbers(length, type)
    if (scanner.accept('METADATA')) for (scanner.line(); scanner.line() !== '';);
    return values
  }

  while (scanner.hasMore()) {
    const keyword = scanner.word().toLowerCase()
    if (keyword === 'points') grid.points = array(3 * count(), scanner.word())
    else if (keyword === 'cells') {
      grid.place = `the cells from ${scanner.fault('').problems[0].place}`
      if (grid.offsets !== none) throw scanner.fault('the file has two lists of cells')
      const [cells, size] = [count(), count()]
      if (scanner.accept('OFFSETS')) {
        grid.offsets = array(cells, scanner.word()).subarray(1)
        scanner.expect('CONNECTIVITY')
        grid.connectivity = array(size, scanner.word())
      } else Object.assign(grid, unpackCells(scanner, array(size, 'int'), cells))
    } else if (keyword === 'cell_types') grid.types = array(count(), 'int')
    else if (keyword === 'cell_data') [data, rows] = [grid.cellData, scanner.decimal()]
    else if (keyword === 'point_data') [data, rows] = [grid.pointData, scanner.decimal()]
    else if (WIDTHS.has(keyword))
      data.set(unescaped(scanner.word()), array(rows * WIDTHS.get(keyword)!, scanner.word()))
    else if (keyword === 'scalars') {
      const [name, type = '', width = 1] = scanner.line().split(/\s+/)
      if (scanner.accept('LOOKUP_TABLE')) scanner.word()
      else scanner.at--
      data.set(unescaped(name), array(rows * Number(width), type))
    } else if (keyword === 'field') {
      scanner.word()
      for (let left = count(); left > 0; left--)
        data.set(unescaped(scanner.word()), array(count() * count(), scanner.word()))
    } else if (keyword === 'lookup_table' || keyword === 'color_scalars') {
      scanner.word()
      array(count() * (keyword === 'lookup_table' ? 4 : rows), 'unsigned_char')
    } else throw scanner.fault(`"${keyword.slice(0, 30)}" is not a part of an unstructured grid that Pliant reads`)
  }
  if (grid.types === none) throw scanner.fault('the file ends before its CELL_TYPES; it may have been cut short')
  return grid
}
