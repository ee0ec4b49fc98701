import { DomainMap, type Domain } from '../elements/space/domain'
import type { CreateTerm } from '../elements/term'
import type { Expression } from '../math/expression/parse'
import { LoadValue } from './load-value'

export interface LoadData {
  /** The faces or cells that carry the load, or the nodes. */
  readonly on: Domain | Int32Array
  readonly value: readonly Expression[]
  /** A factor on the value, as when a total is spread over an area. */
  readonly scale: number
}

const WHOLE = Float64Array.of(1)

/** A load whose components do not depend on the motion: per node, per undeformed area or per undeformed volume. */
export const createDeadLoad: CreateTerm<LoadData> = ({ data: { on, scale, value: expressions }, drive }, mesh) => {
  const value = new LoadValue(expressions)
  const map = on instanceof Int32Array ? undefined : new DomainMap(on, mesh)

  function add(load: Float64Array, factor: number, shares: Float64Array, residual: Float64Array): void {
    for (let a = 0; a < shares.length; a++) {
      for (let i = 0; i < load.length; i++) residual[load.length * a + i] -= factor * shares[a] * load[i]
    }
  }

  return {
    evaluate(block, { residual, instant }) {
      const [factor, clock] = [scale * instant.factors[drive!], instant.clocks[drive!]]
      if (!map) {
        add(value.atNode(mesh.coordinates, (on as Int32Array)[block], clock), factor, WHOLE, residual)
        return true
      }
      map.enter(block)
      for (let q = 0; q < map.points.length; q++) {
        const { values } = map.moveTo(q)
        const measure = map.locate()
        add(value.at(map.position, clock), factor * measure, values, residual)
      }
      return true
    },
  }
}
