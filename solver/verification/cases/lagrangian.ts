import { quadratureRule } from '../../elements/quadrature'
import { tabulate } from '../../elements/shape-functions'
import { pointAt } from '../../materials/differences/errors'
import { CompiledMaterial } from '../../materials/laws/compiled-material'
import { langevinEnergy, withLogarithmicBulk } from '../../materials/library/logarithmic'
import { largestMagnitude } from '../../math/vector'
import { cellTypeNamed } from '../../mesh/cell-types'
import type { CellName } from '../../model/schema/meshes'
import { absolute, relative, type Check, type VerificationCase } from '../case'
import { distortedCube } from '../distorted-cube'
import { evaluateFirstElement } from '../../analysis/element-matrix'
import { oneBody, probesOf, type Entry, type MaterialConstants } from '../models'
import { firstPiolaElement, secondPiolaElement, type Rubber } from '../total-lagrangian'

const SOURCE = 'Datta, displacement-based user elements'
const GRADIENT = [1.5, 0.3, 0, 0, 0.8, 0, 0, 0, 0.9]
const COMPONENTS = ['xx', 'yy', 'zz', 'xy'] as const
const NEO_HOOKE = { type: 'log-neo-hooke', mu: 1, kappa: 100 }
const ARRUDA_BOYCE = { type: 'langevin-arruda-boyce', mu: 1, kappa: 100, lockingStretch: 5 }

/** The gradient, imposed on the faces of a distorted patch. */
function patch(
  material: MaterialConstants,
  cell: CellName,
  formulation: 'displacement' | 'three-field',
  share = 1,
): Promise<Record<string, number>> {
  const motion = { x: `${share} * (0.5 * x + 0.3 * y)`, y: `${share} * -0.2 * y`, z: `${share} * -0.1 * z` }
  const stresses = COMPONENTS.map((component): Entry<'probes'> => ({
    name: component,
    type: 'stress',
    component,
    at: [0.4, 0.5, 0.6],
  }))
  return probesOf(
    oneBody(
      distortedCube(cell),
      material,
      {
        selections: [{ name: 'skin', type: 'box', from: [-1, -1, -1], to: [2, 2, 2] }],
        conditions: [{ name: 'move', type: 'displacement', on: 'skin', ...motion }],
        probes: [...stresses, { name: 'energy', type: 'energy' }],
      },
      { formulation },
    ),
  )
}

async function patchChecks(material: MaterialConstants, stresses: number[], energy?: number): Promise<Check[]> {
  const checks = []
  for (const [cell, formulation] of [
    ['hex8', 'displacement'],
    ['hex8', 'three-field'],
    ['tet4', 'displacement'],
  ] as const) {
    const found = await patch(material, cell, formulation)
    checks.push(
      ...COMPONENTS.map((name, k) => absolute(`${cell}, ${formulation}: σ${name}`, found[name], stresses[k], 1e-6)),
    )
    if (energy) checks.push(absolute(`${cell}, ${formulation}: Ψ`, found.energy, energy, 1e-6))
  }
  return checks
}

/** Table 1, with the points along each direction of its full and reduced rules. */
const USER_ELEMENTS: [CellName, number[]][] = [
  ['tet4', [1]],
  ['hex8', [2, 1]],
  ['tri3', [1]],
  ['quad4', [2, 1]],
  ['tet10', [2]],
  ['hex20', [3, 2]],
  ['tri6', [2]],
  ['quad8', [3, 2]],
]

/** The largest differences of the total Lagrangian forms from ours, on a curved cell under an uneven strain. */
function gapsOf(cell: CellName, count: number, material: MaterialConstants & Rubber): Record<string, number> {
  const type = cellTypeNamed(cell)
  const isUsed = (k: number): boolean => k % 3 < type.dimension
  const positions = type.nodes.flat().map((x, k) => (isUsed(k) ? x + 0.03 * Math.sin(7 * k * k + 1) : 0))
  const displacements = positions.map((x, k) =>
    isUsed(k)
      ? [0.4, -0.2, 0.1][k % 3] * x + 0.2 * positions[k - (k % 3) + ((k + 1) % 3)] + 0.03 * Math.cos(5 * k * k)
      : 0,
  )
  const ids = type.nodes.map((_, a) => a + 1)
  const gaussPoints: [number, number, number] = [count, count, count]
  const ours = evaluateFirstElement(
    oneBody(
      { type: 'explicit', nodeIds: ids, coordinates: positions, cells: [{ type: cell, ids: [1], nodes: ids }] },
      material,
      {},
      { formulation: 'displacement', gaussPoints },
    ),
    displacements,
  )
  const element = {
    dimension: type.dimension,
    points: tabulate(type, quadratureRule(type, gaussPoints)),
    positions,
    displacements,
  }
  const gap = (found: Float64Array, own: Float64Array): number => {
    const counts = (k: number): boolean => isUsed(k) && isUsed(Math.floor(k / ours.size))
    return largestMagnitude(found.map((value, k) => (counts(k) ? value - own[k] : 0))) / largestMagnitude(found)
  }
  const forms = { PK1: firstPiolaElement(element, material), PK2: secondPiolaElement(element, material) }
  return Object.fromEntries(
    Object.entries(forms).map(([name, { residual, tangent }]) => [
      name,
      Math.max(gap(residual, ours.residual), gap(tangent, ours.tangent)),
    ]),
  )
}

export const LAGRANGIAN_CASES: VerificationCase[] = [
  {
    id: '008-a',
    source: `${SOURCE}, eq. 7.1 and 7.5 in closed form`,
    run: () => patchChecks(NEO_HOOKE, [8.366763, 6.792689, 6.950096, 0.222222], 0.614189),
  },
  {
    id: '008-b',
    source: `${SOURCE}, eq. 7.10 as printed, in closed form`,
    run() {
      const printed = new CompiledMaterial(
        withLogarithmicBulk(langevinEnergy(1, 5, 1), { mu: 1, kappa: 100 }),
        'finite',
      )
      const [point, rest] = [pointAt(GRADIENT), pointAt([1, 0, 0, 0, 1, 0, 0, 0, 1])]
      for (const state of [point, rest]) printed.respondInFull(state, false)
      return [
        ...[7.818573, 6.194303, 6.35673, 0.229309].map((stress, k) =>
          absolute(`σ${COMPONENTS[k]}`, point.stress[k] / (1 + point.volumeChange), stress, 1e-6),
        ),
        relative('the false stress at F = 1', rest.stress[0], -0.6416, 1e-4),
      ]
    },
  },
  {
    id: '008-c',
    source: `${SOURCE}, eq. 7.10 corrected, in closed form`,
    run: async () => [
      ...(await patchChecks(ARRUDA_BOYCE, [8.412617, 6.788346, 6.950773, 0.229309])),
      absolute('σxx at F = 1', (await patch(ARRUDA_BOYCE, 'hex8', 'displacement', 0)).xx, 0, 1e-12),
    ],
  },
  {
    id: '008-d',
    source: `${SOURCE}, §6: the total Lagrangian forms against our updated one`,
    run: () =>
      USER_ELEMENTS.flatMap(([cell, counts], k) => {
        const materials = [NEO_HOOKE, { ...ARRUDA_BOYCE, lockingStretch: 2 }]
        const gaps = counts.flatMap((count) => materials.map((material) => gapsOf(cell, count, material)))
        return ['PK1', 'PK2'].map((form) =>
          absolute(
            `U${k + 1} (${cell}), ${form}: relative difference in R and K`,
            Math.max(...gaps.map((gap) => gap[form])),
            0,
            1e-10,
          ),
        )
      }),
  },
]
