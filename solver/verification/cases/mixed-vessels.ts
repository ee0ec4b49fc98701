// Kadapa (2024), §5.1 and §5.2: thick vessels of one material or two, in mm and MPa, against Lamé's solutions.
import type { Project } from '../../model/schema/project'
import { absolute, holds, relative, type Check, type VerificationCase } from '../case'
import { fixedIncrements, oneBody, probesOf, rollers, type Entry } from '../models'
import type { Discretization } from '../standard-models'

const SOURCE = 'Kadapa (2024)'
const PRESSURE = 0.1
const LAYERS = ['inside', 'outside']

interface Vessel {
  shape: 'cylinder' | 'sphere'
  poissonsRatio: number
  /** Young's modulus, and A and B of σᵣ = A − B/rⁿ, for each layer. */
  layers: { E: number; A: number; B: number }[]
  /** Of the two surfaces, from the same solution. */
  displacements: [number, number]
}

function simpleCylinder(poissonsRatio: number, displacements: [number, number]): Vessel {
  const layer = { E: 200, A: PRESSURE / 3, B: (PRESSURE / 3) * 200 ** 2 }
  return { shape: 'cylinder', poissonsRatio, layers: [layer, layer], displacements }
}

function compositeCylinder(nu: number, displacements: [number, number]): Vessel {
  const share = PRESSURE / (149 - 114 * nu)
  const layers = [
    { E: 200, A: 4 * (27 - 20 * nu) * share, B: 1e4 * (257 - 194 * nu) * share },
    { E: 20, A: 8 * (1 - nu) * share, B: 32e4 * (1 - nu) * share },
  ]
  return { shape: 'cylinder', poissonsRatio: nu, layers, displacements }
}

/** u = 3B/(4E r²) is continuous, and the radial stress falls from the pressure to nothing. */
export function compositeSphere(): Vessel {
  const B = PRESSURE / (100 ** -3 - 150 ** -3 + (150 ** -3 - 200 ** -3) / 10)
  const layers = [
    { E: 200, A: B / 100 ** 3 - PRESSURE, B },
    { E: 20, A: B / 10 / 200 ** 3, B: B / 10 },
  ]
  return { shape: 'sphere', poissonsRatio: 0.5, layers, displacements: [0.0520231, 0.0130058] }
}

/** The components of each field in one layer, as expressions. */
function solutionIn({ shape, poissonsRatio: nu, layers }: Vessel, layer: number): Record<string, string[]> {
  const { E, A, B } = layers[layer]
  if (shape === 'sphere') {
    const square = '(x^2 + y^2 + z^2)'
    const stress = (i: string, j: string): string =>
      `${+(i === j)} * (${A} + ${B / 2} / ${square}^1.5) - ${1.5 * B} * ${i} * ${j} / ${square}^2.5`
    return {
      displacement: [...'xyz'].map(
        (i) => `${i} * (${((1 - 2 * nu) * A) / E} + ${((1 + nu) * B) / 2 / E} / ${square}^1.5)`,
      ),
      pressure: [`${-A}`],
      stress: ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'].map(([i, j]) => stress(i, j)),
    }
  }
  const square = '(x^2 + y^2)'
  const turned = `${B} * (x^2 - y^2) / ${square}^2`
  return {
    displacement: [...[...'xy'].map((i) => `${(1 + nu) / E} * ${i} * (${(1 - 2 * nu) * A} + ${B} / ${square})`), '0'],
    pressure: [`${(-2 * (1 + nu) * A) / 3}`],
    stress: [`${A} - ${turned}`, `${A} + ${turned}`, `${2 * nu * A}`, `${-2 * B} * x * y / ${square}^2`, '0', '0'],
  }
}

const FIELDS = ['displacement', 'pressure', 'stress'] as const

export function modelOf(vessel: Vessel, { cell, ...section }: Discretization, divisions: number): Project {
  const isSphere = vessel.shape === 'sphere'
  const wall = { innerRadius: 100, layers: LAYERS.map((name) => ({ name, thickness: 50, divisions })), cell }
  const { poissonsRatio } = vessel
  const materialOf = (layer: number): string => LAYERS[vessel.layers[0] === vessel.layers[1] ? 0 : layer]
  return oneBody(
    isSphere
      ? { type: 'spherical-shell', ...wall, portion: 'octant', arcDivisions: divisions }
      : { type: 'tube', ...wall, length: 1, angle: 90, hoopDivisions: 4 * divisions, axialDivisions: 1 },
    { type: '' },
    {
      ...fixedIncrements(1),
      strain: 'small',
      materials: vessel.layers.map(({ E }, k) => ({
        name: LAYERS[k],
        type: 'linear-elastic',
        youngsModulus: E,
        poissonsRatio,
      })),
      sections: LAYERS.map((name, k) => ({ name, on: `body.${name}`, material: materialOf(k), ...section })),
      conditions: [
        ...(isSphere ? rollers('xCut', 'yCut', 'zCut') : rollers('start', 'end')),
        { name: 'pressure', type: 'pressure', on: 'body.inner', value: PRESSURE },
      ],
      probes: [
        ...FIELDS.flatMap((field): Entry<'probes'>[] => [
          ...LAYERS.map((layer, k): Entry<'probes'> => {
            const exact = solutionIn(vessel, k)[field].map((value) => ({ value }))
            return { name: `${field}_${layer}`, type: 'error', on: `body.${layer}`, field, exact }
          }),
          { name: field, type: 'expression', value: `sqrt((${field}_inside^2 + ${field}_outside^2) / 2)` },
        ]),
        ...['inner', 'outer'].map((name): Entry<'probes'> => ({ name, type: 'displacement', on: `body.${name}` })),
        ...LAYERS.map((name): Entry<'probes'> => ({ name, type: 'stress', component: 'pressure', on: `body.${name}` })),
      ],
    },
  )
}

interface Element extends Discretization {
  name: string
  /** Published, of the displacement and of the pressure and the stress. */
  rates: [number, number]
}

const plane = (isComposite: boolean): Element[] => [
  { name: 'Q1/P0', cell: 'quad4', formulation: 'three-field', rates: [2, 1] },
  ...simplices('tri6', isComposite),
]

const simplices = (cell: 'tri6' | 'tet10', isComposite: boolean): Element[] => [
  {
    name: 'P2/P1',
    cell,
    formulation: 'continuous-pressure',
    pressureAcrossMaterials: true,
    rates: isComposite ? [1, 0.5] : [3, 2],
  },
  { name: 'P2b/P1dc', cell, formulation: 'bubble', rates: [3, 2] },
  { name: 'P3/P1dc', cell, formulation: 'cubic', rates: [4, 2.5] },
]

async function convergence(vessel: Vessel, elements: Element[], meshes: [number, number]): Promise<Check[]> {
  const checks: Check[] = []
  const finest: Record<string, Record<string, number>> = {}
  const isSphere = vessel.shape === 'sphere'
  for (const { name, rates, ...element } of elements) {
    const label = `ν = ${vessel.poissonsRatio}, ${name}`
    const [coarse, fine] = [
      await probesOf(modelOf(vessel, element, meshes[0])),
      await probesOf(modelOf(vessel, element, meshes[1])),
    ]
    finest[name] = fine
    for (const field of FIELDS) {
      const rate = Math.log(coarse[field] / fine[field]) / Math.log(meshes[1] / meshes[0])
      checks.push(
        absolute(
          `${label}: L2 rate of the ${field} ${fine[field].toExponential(1)}`,
          rate,
          rates[+(field !== 'displacement')],
          0.3,
        ),
      )
    }
    if (rates[0] < 2) continue
    const exact = [0, 1].map((layer) => Number(solutionIn(vessel, layer).pressure[0]))
    checks.push(
      relative(`${label}: inner displacement`, fine.inner, vessel.displacements[0], isSphere ? 0.005 : 0.001),
      relative(`${label}: outer displacement`, fine.outer, vessel.displacements[1], isSphere ? 0.005 : 0.001),
      ...LAYERS.map((layer, k) => relative(`${label}: mean pressure ${layer}`, fine[layer], exact[k], 0.01)),
    )
  }
  const gain = Math.min(...FIELDS.map((field) => finest['P2b/P1dc'][field] / finest['P3/P1dc'][field]))
  return [
    ...checks,
    holds(`ν = ${vessel.poissonsRatio}: every error of P3 is a tenth or less of that of P2b ${gain}`, gain >= 10),
  ]
}

export const MIXED_VESSEL_CASES: VerificationCase[] = [
  {
    id: '015-a',
    source: `${SOURCE}, §5.1.1; Lamé's cylinder`,
    run: async () => [
      ...(await convergence(simpleCylinder(0.3, [0.0953333, 0.0606667]), plane(false), [4, 8])),
      ...(await convergence(simpleCylinder(0.5, [0.1, 0.05]), plane(false), [4, 8])),
    ],
  },
  {
    id: '015-b',
    source: `${SOURCE}, §5.1.2; Lamé's cylinder in two layers`,
    run: async () => [
      ...(await convergence(compositeCylinder(0.3, [0.1315854, 0.0887805]), plane(true), [4, 8])),
      ...(await convergence(compositeCylinder(0.5, [0.1304348, 0.0652174]), plane(true), [4, 8])),
    ],
  },
  {
    id: '015-c',
    source: `${SOURCE}, §5.2; Lamé's sphere in two layers`,
    run: () => convergence(compositeSphere(), simplices('tet10', true), [2, 4]),
  },
]
