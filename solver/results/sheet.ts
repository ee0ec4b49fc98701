// What is drawn of a body: triangles and lines whose vertices each carry one record of numbers.

/** Places in a record: where the point is drawn, where it was undeformed, its mode shape, and its value. */
export const [POSITION, ORIGIN, MOTION, VALUE, RECORD] = [0, 3, 6, 9, 10]

export interface Sheet {
  records: Float32Array
  /** The cell that each vertex lies in. */
  cells: Int32Array
  triangles: Uint32Array
  /** Two vertices each. */
  edges: Uint32Array
}

export class SheetBuilder {
  readonly triangles: number[] = []
  readonly edges: number[] = []
  records: Float32Array
  private readonly cells: number[] = []

  constructor(expectedVertices = 1024) {
    this.records = new Float32Array(RECORD * Math.max(1, expectedVertices))
  }

  /** A new vertex, whose record is all zeros. It may replace `records`. */
  addVertex(cell: number): number {
    if (this.cells.length * RECORD === this.records.length) {
      const full = this.records
      this.records = new Float32Array(2 * full.length)
      this.records.set(full)
    }
    return this.cells.push(cell) - 1
  }

  /** Adds a multiple of another record to that of a vertex. */
  blend(vertex: number, weight: number, source: Float32Array, index: number): void {
    // A value that does not apply must not spread to where it has no weight.
    if (weight === 0) return
    const { records } = this
    for (let k = 0; k < RECORD; k++) records[RECORD * vertex + k] += weight * source[RECORD * index + k]
  }

  addPolygon(vertices: number[]): void {
    for (let k = 2; k < vertices.length; k++) this.triangles.push(vertices[0], vertices[k - 1], vertices[k])
  }

  finish(): Sheet {
    return {
      records: this.records.subarray(0, RECORD * this.cells.length),
      cells: new Int32Array(this.cells),
      triangles: new Uint32Array(this.triangles),
      edges: new Uint32Array(this.edges),
    }
  }
}

/** Some neighbouring entries of every record, as an array of their own. */
export function channelOf(records: Float32Array, first: number, width: number): Float32Array {
  const channel = new Float32Array((records.length / RECORD) * width)
  for (let at = first, next = 0; at < records.length; at += RECORD) {
    for (let k = 0; k < width; k++) channel[next++] = records[at + k]
  }
  return channel
}

export function joinSheets(sheets: Sheet[]): Sheet {
  if (sheets.length === 1) return sheets[0]
  const total = (key: keyof Sheet): number => sheets.reduce((sum, sheet) => sum + sheet[key].length, 0)
  const whole = {
    records: new Float32Array(total('records')),
    cells: new Int32Array(total('cells')),
    triangles: new Uint32Array(total('triangles')),
    edges: new Uint32Array(total('edges')),
  }
  let [first, corner, end] = [0, 0, 0]
  for (const { records, cells, triangles, edges } of sheets) {
    whole.records.set(records, RECORD * first)
    whole.cells.set(cells, first)
    for (let k = 0; k < triangles.length; k++) whole.triangles[corner++] = first + triangles[k]
    for (let k = 0; k < edges.length; k++) whole.edges[end++] = first + edges[k]
    first += cells.length
  }
  return whole
}
