import { ImportedMesh, type Group } from '../meshes/imported-mesh'
import { Scanner, type BinaryType } from '../meshes/scanner'
import { SOLIDS_READ, type Shape } from '../meshes/shapes'
import { RepeatedCells } from './repeated-cells'
import { GMSH_SHAPES } from './shapes'

const ENTITY_WORDS = ['point', 'curve', 'surface', 'volume']

class GmshReader {
  readonly mesh = new ImportedMesh((message) => this.scanner.fault(message))
  private isVersion4 = false
  private sizeType: BinaryType = 'BigUint64'
  /** Both by dimension and tag. */
  private readonly names = new Map<string, string>()
  private readonly physicalTags = new Map<string, number[]>()
  private readonly nodes = new Float64Array(27)
  /** Version 2 repeats a solid, under a new id, for each physical group that it is in. */
  private readonly solids = new RepeatedCells()

  constructor(
    private readonly scanner: Scanner,
    private readonly lowestEntity: number,
  ) {}

  read(): void {
    const { scanner } = this
    while (scanner.hasMore()) {
      const title = scanner.word()
      if (!title.startsWith('$')) throw scanner.fault(`expected a section, but found "${title.slice(0, 30)}"`)
      const section = title.slice(1).toLowerCase()
      const end = `$End${title.slice(1)}`
      scanner.line()
      if (section === 'meshformat') this.format()
      else if (section === 'physicalnames') this.physicalNames()
      else if (section === 'entities' && this.isVersion4) this.entities()
      else if (section === 'nodes') this[this.isVersion4 ? 'nodes4' : 'nodes2']()
      else if (section === 'elements') this[this.isVersion4 ? 'elements4' : 'elements2']()
      else if (section === 'partitionedentities') throw scanner.fault('save the mesh without partitions')
      else {
        if (section !== 'comments') this.mesh.warn(`the section ${title} is skipped`)
        while (scanner.word().toLowerCase() !== end.toLowerCase());
        continue
      }
      scanner.expect(end)
    }
  }

  private int = (): number => this.scanner.number('Int32')
  private size = (): number => this.scanner.number(this.sizeType)
  private real = (): number => this.scanner.number('Float64')
  private count = (): number => this.scanner.counted(this.size())

  /** A count that is a line of text in binary files too. */
  private textCount(): number {
    const count = this.scanner.counted(this.scanner.decimal())
    this.scanner.line()
    return count
  }

  private format(): void {
    const { scanner } = this
    const [version, isBinary, bytes] = [scanner.decimal(), scanner.decimal(), scanner.decimal()]
    this.isVersion4 = version === 4.1
    if (!this.isVersion4 && Math.floor(version) !== 2)
      throw scanner.fault(`version ${version} of Gmsh's format is not supported; save the mesh as 4.1 or 2.2`)
    if (!isBinary) return
    scanner.line()
    scanner.isBinary = true
    scanner.isLittleEndian = this.int() === 1
    if (bytes === 4) this.sizeType = 'Uint32'
  }

  private physicalNames(): void {
    const { scanner } = this
    for (let left = this.textCount(); left > 0; left--)
      this.names.set(`${scanner.decimal()} ${scanner.decimal()}`, scanner.line().replace(/^"|"$/g, ''))
  }

  private entities(): void {
    for (const [dimension, count] of [this.count(), this.count(), this.count(), this.count()].entries()) {
      for (let left = count; left > 0; left--) {
        const tag = this.int()
        this.scanner.numbers(dimension ? 6 : 3, 'Float64')
        const physical = Array.from(this.scanner.numbers(this.size(), 'Int32'), Math.abs)
        if (physical.length) this.physicalTags.set(`${dimension} ${tag}`, physical)
        if (dimension) this.scanner.numbers(this.size(), 'Int32')
      }
    }
  }

  private nodes2(): void {
    for (let left = this.textCount(); left > 0; left--)
      this.mesh.addNode(this.int(), this.real(), this.real(), this.real())
  }

  private nodes4(): void {
    const [blocks] = [this.count(), this.size(), this.size(), this.size()]
    for (let left = blocks; left > 0; left--) {
      const [dimension, , isParametric] = [this.int(), this.int(), this.int()]
      for (const id of this.scanner.numbers(this.size(), this.sizeType)) {
        this.mesh.addNode(id, this.real(), this.real(), this.real())
        if (isParametric) this.scanner.numbers(dimension, 'Float64')
      }
    }
  }

  private shape(code: number): Shape {
    const shape = GMSH_SHAPES.get(code)
    if (!shape) throw this.scanner.fault(`Gmsh's element type ${code} is not supported: ${SOLIDS_READ}`)
    return shape
  }

  /** The physical groups of a cell; without any, the entity of the geometry that it lies on. */
  private groups({ dimension }: Shape, entity: number, physical: number[]): Group[] {
    const unnamed = (tag: number): string => `${ENTITY_WORDS[dimension]} ${tag}`
    if (physical.length === 0)
      return dimension < this.lowestEntity || !entity ? [] : [this.mesh.group(dimension, unnamed(entity))]
    return physical.map((tag) =>
      this.mesh.group(dimension, this.names.get(`${dimension} ${tag}`) || `physical ${unnamed(tag)}`),
    )
  }

  private elements2(): void {
    const { scanner, mesh, nodes } = this
    let [code, inBlock, tagCount] = [0, 0, 0]
    let last: { shape?: Shape; physical?: number; entity?: number; groups: Group[] } = { groups: [] }
    for (let left = this.textCount(); left > 0; left--, inBlock--) {
      if (scanner.isBinary && inBlock <= 0) [code, inBlock, tagCount] = [this.int(), this.int(), this.int()]
      const id = this.int()
      if (!scanner.isBinary) [code, tagCount] = [this.int(), this.int()]
      const shape = this.shape(code)
      const physical = scanner.counted(tagCount) > 0 ? this.int() : 0
      const entity = tagCount > 1 ? this.int() : 0
      for (let tag = 2; tag < tagCount; tag++) this.int()
      for (let a = 0; a < shape.width; a++) nodes[a] = this.int()
      if (last.shape !== shape || last.physical !== physical || last.entity !== entity)
        last = { shape, physical, entity, groups: this.groups(shape, entity, physical ? [physical] : []) }
      const original =
        shape.dimension === 3 && physical ? this.solids.originalOf(id, nodes, shape.cornerCount) : undefined
      if (original !== undefined) mesh.addMember(last.groups[0], original)
      else mesh.addCell(shape, id, nodes, last.groups)
    }
  }

  private elements4(): void {
    const [blocks] = [this.count(), this.size(), this.size(), this.size()]
    for (let left = blocks; left > 0; left--) {
      const [dimension, entity, shape] = [this.int(), this.int(), this.shape(this.int())]
      const groups = this.groups(shape, entity, this.physicalTags.get(`${dimension} ${entity}`) ?? [])
      for (let cells = this.count(); cells > 0; cells--) {
        const id = this.size()
        for (let a = 0; a < shape.width; a++) this.nodes[a] = this.size()
        this.mesh.addCell(shape, id, this.nodes, groups)
      }
    }
  }
}

/** Reads Gmsh's formats 2.2 and 4.1. Entities of a dimension below `lowestEntity` make no selection of their own. */
export function readGmsh(bytes: Uint8Array, lowestEntity = 1): ImportedMesh {
  const reader = new GmshReader(Scanner.ofFile(bytes), lowestEntity)
  reader.read()
  return reader.mesh
}
