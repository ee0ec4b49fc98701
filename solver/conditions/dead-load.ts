import { DomainMap, type Domain } from '../elements/space/domain'
import type { CreateTerm, Instant } from '../elements/term'
import type { Expression } from '../math/expression/parse'
import { dotAt } from '../math/tensor'
import { LoadValue } from './load-value'

export interface LoadData {
  /** The faces or cells that carry the load, or the nodes. */
  readonly on: Domain | Int32Array
  readonly value: readonly Expression[]
  /** A factor on the value, as when a total is spread over an area. */
  readonly scale: number
  /** See `DirectedFunctions.valuesOn`. Their unknowns follow those of the nodes. */
  readonly vectors?: Float64Array
  /** For a rate, which counts for as much of the time step as lies in these pulses. */
  readonly during?: Pulses
}

interface Pulses {
  readonly start: number
  readonly duration: number
  readonly period?: number
}

function timeWithin({ start, duration, period = Infinity }: Pulses, { time, timeStep }: Instant): number {
  if (duration === Infinity) return timeStep
  function upTo(end: number): number {
    const since = Math.max(end - start, 0)
    return Math.floor(since / period) * duration + Math.min(since % period, duration)
  }
  return upTo(time) - upTo(time - timeStep)
}

/** Adds the work of a force at one of all the blocks' points on the directed functions, whose residuals start at `first`. */
export function addDirectedLoad(
  vectors: Float64Array,
  point: number,
  force: Float64Array,
  factor: number,
  residual: Float64Array,
  first: number,
  size: number,
): void {
  for (let k = first, at = 3 * (size - first) * point; k < size; k++, at += 3)
    residual[k] += factor * dotAt(vectors, at, force, 0)
}

const WHOLE = Float64Array.of(1)

/** A load whose components do not depend on the motion: per node, per undeformed area or per undeformed volume. */
export const createDeadLoad: CreateTerm<LoadData> = (
  { data: { on, scale, vectors, during, value: expressions }, drive },
  mesh,
) => {
  const value = new LoadValue(expressions)
  const map = on instanceof Int32Array ? undefined : new DomainMap(on, mesh)

  function add(load: Float64Array, factor: number, shares: Float64Array, residual: Float64Array): void {
    for (let a = 0; a < shares.length; a++) {
      for (let i = 0; i < load.length; i++) residual[load.length * a + i] -= factor * shares[a] * load[i]
    }
  }

  return {
    evaluate(block, { residual, instant, size }) {
      const [factor, clock] = [
        scale * instant.factors[drive!] * (during ? timeWithin(during, instant) : 1),
        instant.clocks[drive!],
      ]
      if (!map) {
        add(value.atNode(mesh.coordinates, (on as Int32Array)[block], clock), factor, WHOLE, residual)
        return true
      }
      map.enter(block)
      for (let q = 0; q < map.points.length; q++) {
        const { values } = map.moveTo(q)
        const measure = map.locate()
        const load = value.at(map.position, clock)
        add(load, factor * measure, values, residual)
        if (vectors)
          addDirectedLoad(
            vectors,
            block * map.points.length + q,
            load,
            -factor * measure,
            residual,
            3 * map.count,
            size,
          )
      }
      return true
    },
  }
}
