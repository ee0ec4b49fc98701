import type { Results } from '../../../solver'
import { InputError } from '../../../solver/problems'
import { isInvariant } from '../../../solver/results/component-arrays'
import { copiedField, copiesOf, type Copy } from '../../../solver/results/copies'
import { MOTION, ORIGIN, POSITION, RECORD, VALUE, type Sheet } from '../../../solver/results/sheet'
import { checkRequest, type FrameRequest, type QuantityRequest } from './requests'
import type { Range } from './results-shape'
import type { ResultsView } from './results-view'

/** The modelled part, or one copy of it, in one frame. */
export interface Body {
  copy: Copy
  /** Of the nodes. */
  records: Float32Array
  /** Of the nodes or of the cells, as was asked. */
  values: Float32Array
  /** Gives each vertex of a sheet the value of its cell, if values per element were asked for. */
  painted(sheet: Sheet): Sheet
}

/** With their copies. More would not fit the memory of a window. */
const MOST_POINTS = 8_000_000

/** For each copy. They share one array if the component is the same in all. */
export function valuesOf(results: Results, request: QuantityRequest, frame: number): Promise<Float32Array[]> {
  const { field, component, location, symmetry } = request
  const read = (copy: Copy): Promise<Float32Array> => results.component(frame, field, component, location, copy)
  const copies = copiesOf(symmetry)
  const first = read(copies[0])
  return Promise.all(copies.map((copy, k) => (k === 0 || isInvariant(component) ? first : read(copy))))
}

/** Nothing if the field applies nowhere. */
export function rangeOf(lists: ArrayLike<number>[]): Range | undefined {
  let [low, high] = [Infinity, -Infinity]
  for (const values of new Set(lists)) {
    for (let k = 0; k < values.length; k++) {
      if (values[k] < low) low = values[k]
      if (values[k] > high) high = values[k]
    }
  }
  return low <= high ? [low, high] : undefined
}

function fill(records: Float32Array, first: number, width: number, values: ArrayLike<number>): void {
  for (let at = first, next = 0; at < records.length; at += RECORD) {
    for (let k = 0; k < width; k++) records[at + k] = values[next++]
  }
}

export async function bodiesOf({ results }: ResultsView, request: FrameRequest): Promise<Body[]> {
  checkRequest(results, request)
  const { frame, scale, location } = request
  const { coordinates, nodeIds } = await results.mesh()
  const copies = copiesOf(request.symmetry)
  if (copies.length > 1 && copies.length * nodeIds.length > MOST_POINTS) {
    throw InputError.at(
      'results',
      `${copies.length} copies of this mesh are too many to draw; mirror or repeat it less`,
    )
  }
  const [values, positions, motion] = await Promise.all([
    valuesOf(results, request, frame),
    results.positions(frame, scale),
    results.journal.rows[frame].mode && results.read(frame, 'displacement'),
  ])
  return copies.map((copy, k) => {
    const records = new Float32Array(RECORD * nodeIds.length)
    fill(records, POSITION, 3, copiedField(copy, positions, 'position'))
    fill(records, ORIGIN, 3, copiedField(copy, coordinates, 'position'))
    if (motion) fill(records, MOTION, 3, copiedField(copy, motion, 'vector'))
    if (location === 'points') fill(records, VALUE, 1, values[k])
    function painted(sheet: Sheet): Sheet {
      if (location === 'cells') sheet.cells.forEach((cell, v) => (sheet.records[RECORD * v + VALUE] = values[k][cell]))
      return sheet
    }
    return { copy, records, values: values[k], painted }
  })
}
