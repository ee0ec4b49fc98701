// The rate of the membrane potential and the cells' own currents, which stay on the cells of the mesh whatever the smoothing
// (Tran, Martonová and Leyendecker, Table 2): −∫ N (φ − φₙ − Δt I) dV.
import { AlievPanfilov, PULSE_HEIGHT, type ExcitationLaw } from '../../materials/media/excitation'
import { sharedFloat64, shareInt32 } from '../../parallel/shared-arrays'
import { DomainMap, pointsOf, type Domain } from '../space/domain'
import type { Space } from '../space/space'
import { packBlocks, type CreateTerm, type TermSpec } from '../term'
import type { UnknownField } from '../unknowns'

interface CurrentData {
  readonly domain: Domain
  readonly law: ExcitationLaw
}

/** At each point, the potential and the recovery variable. */
const HISTORY = 2

export function cellCurrentsSpec(
  space: Space,
  cells: number[],
  law: ExcitationLaw,
  field: UnknownField,
): TermSpec<CurrentData> {
  const domain = space.domainOf('elements', cells)
  const width = domain.nodes.length / cells.length
  const length = HISTORY * pointsOf(domain).length * cells.length
  return {
    kind: 'cell-currents',
    cells: shareInt32(cells),
    blocks: packBlocks(cells.length, (block) =>
      Array.from(domain.nodes.subarray(width * block, width * (block + 1)), (node) => field.start + node),
    ),
    internalCount: 0,
    tangent: 'symmetric',
    linear: false,
    history: { committed: sharedFloat64(length), trial: sharedFloat64(length), startsFromValues: true },
    data: { domain, law },
  }
}

export const createCellCurrents: CreateTerm<CurrentData> = ({ data, history }, mesh) => {
  const map = new DomainMap(data.domain, mesh)
  const cell = new AlievPanfilov(data.law)
  const { committed, trial } = history!
  return {
    evaluate(block, { values, residual, magnitude, tangent, size, withTangent, instant: { timeStep } }) {
      map.enter(block)
      for (let q = 0, at = HISTORY * map.points.length * block; q < map.points.length; q++, at += HISTORY) {
        const { values: N } = map.moveTo(q)
        const volume = map.locate()
        let potential = 0
        for (let a = 0; a < size; a++) potential += N[a] * values[a]
        cell.advance(potential, committed[at + 1], timeStep)
        trial[at] = potential
        trial[at + 1] = cell.recovery
        const gain = potential - committed[at] - timeStep * cell.current
        for (let a = 0; a < size; a++) {
          residual[a] -= volume * N[a] * gain
          magnitude[a] += volume * Math.abs(N[a]) * (PULSE_HEIGHT / 100 + Math.abs(timeStep * cell.current))
          for (let b = 0; b < size && withTangent; b++)
            tangent[a * size + b] -= volume * N[a] * N[b] * (1 - timeStep * cell.slope)
        }
      }
      return true
    },
  }
}
