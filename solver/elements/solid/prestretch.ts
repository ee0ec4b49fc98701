import { compileExpressions } from '../../math/expression/compile'
import { VOIGT_INDEX, VOIGT_PAIRS } from '../../math/tensor'
import type { Section } from '../../model/schema/sections'
import { sharedFloat64 } from '../../parallel/shared-arrays'
import { Refusal } from '../../problems'
import type { DomainMap } from '../space/domain'

export type Prestretch = NonNullable<Section['prestretch']>

/** For each point of each cell, the six components of F₀ − 1, where F₀ stretches along the material axes and keeps the volume. */
export function prestretchTable(
  map: DomainMap,
  cells: number[],
  { axis1, axis2 }: Prestretch,
  axes?: Float64Array,
): Float64Array {
  const compiled = compileExpressions([axis1, axis2], ['x', 'y', 'z'])
  const table = sharedFloat64(6 * cells.length * map.points.length)
  const stretches = new Float64Array(3)
  map.forEachPoint((_shape, _volume, block, q) => {
    compiled(map.position, stretches)
    stretches[2] = 1 / (stretches[0] * stretches[1])
    if (!stretches.every((stretch) => stretch > 0 && stretch < Infinity)) {
      const elements = [map.mesh.elementIds[cells[block]]]
      throw new Refusal(`a stretch must be greater than 0, but is not in element ${elements[0]}`, { elements })
    }
    const at = block * map.points.length + q
    const axis = (a: number, i: number): number => (axes ? axes[9 * at + 3 * a + i] : +(a === i))
    VOIGT_PAIRS.forEach(([i, j], k) => {
      table[6 * at + k] = stretches.reduce((sum, stretch, a) => sum + (stretch - 1) * axis(a, i) * axis(a, j), 0)
    })
  })
  return table
}

/** Sets H to (1 + motion) F₀ − 1. */
export function addPrestretch(motion: Float64Array, table: Float64Array, at: number, H: Float64Array): void {
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 3; j++) {
      let sum = motion[i + j] + table[at + VOIGT_INDEX[i + j]]
      for (let k = 0; k < 3; k++) sum += motion[i + k] * table[at + VOIGT_INDEX[3 * k + j]]
      H[i + j] = sum
    }
  }
}
