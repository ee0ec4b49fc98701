import { gaussLegendre, quadratureRule } from '../../elements/quadrature'
import { cellTypeNamed } from '../../mesh/cell-types'
import type { CellName } from '../../model/schema/meshes'
import { absolute, type Check, type VerificationCase } from '../case'
import { firstElementMatrix, rankOf } from '../../analysis/element-matrix'
import { oneBody } from '../models'

const SOURCE = '“Hexahedron Elements”, course notes, ch. 11'

/** The highest power up to which the rule integrates every power over [−1, 1]. */
function degreeOfRule(points: number): number {
  const error = (power: number): number =>
    gaussLegendre(points).reduce((sum, { x, weight }) => sum + weight * x ** power, power % 2 ? 0 : -2 / (power + 1))
  let degree = -1
  while (Math.abs(error(degree + 1)) < 1e-14) degree++
  return degree
}

function rankCheck(cell: CellName, points: number, reference: number): Check {
  const brick = oneBody(
    { type: 'block', size: [1, 1.3, 0.8], divisions: [1, 1, 1], cell },
    { type: 'linear-elastic', youngsModulus: 32, poissonsRatio: 1 / 3 },
    { strain: 'small' },
    { gaussPoints: [points, points, cellTypeNamed(cell).isThin ? 2 : points] },
  )
  return absolute(
    `rank of ${cell} with ${cellTypeNamed(cell).isThin ? `${points}² × 2` : `${points}³`} points`,
    rankOf(firstElementMatrix(brick)),
    reference,
    0,
  )
}

export const HEXAHEDRON_CASES: VerificationCase[] = [
  {
    id: '000-a',
    source: `${SOURCE}, Table 11.1`,
    run: () => [
      absolute('position of point 2 of 3', gaussLegendre(3)[1].x, 0, 1e-14),
      absolute('weight of point 2 of 3', gaussLegendre(3)[1].weight, 8 / 9, 1e-14),
      ...[1, 2, 3, 4, 5].map((p) => absolute(`degree of the ${p}-point rule`, degreeOfRule(p), 2 * p - 1, 0)),
    ],
  },
  {
    id: '000-b',
    source: `${SOURCE}, with the weight corrected`,
    run() {
      const { natural, weight } = quadratureRule(cellTypeNamed('hex27'), [3, 3, 3])[1 + 3 * 2 + 9 * 1]
      return [
        ...[0, Math.sqrt(3 / 5), 0].map((x, i) => absolute(`${'ξηζ'[i]} of point {2, 3, 2}`, natural[i], x, 1e-14)),
        absolute('weight of point {2, 3, 2}', weight, 320 / 729, 1e-14),
      ]
    },
  },
  {
    id: '000-c',
    source: `${SOURCE}, §11.9.5`,
    run: () => [
      rankCheck('hex8', 2, 18),
      rankCheck('hex8', 1, 6),
      rankCheck('hex20', 3, 54),
      rankCheck('hex20', 2, 48),
      rankCheck('hex27', 3, 75),
      rankCheck('hex16', 3, 42),
      rankCheck('hex18', 3, 48),
    ],
  },
]
