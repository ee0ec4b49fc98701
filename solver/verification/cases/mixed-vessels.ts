// Kadapa (2024), §5.1 and §5.2: thick vessels of one material or two, in mm and MPa, against Lamé's solutions.
import type { Project } from '../../model/schema/project'
import { absolute, atLeast, relative, type Check, type VerificationCase } from '../case'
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
function compositeSphere(): Vessel {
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

function modelOf(vessel: Vessel, { cell, ...section }: Discretization, divisions: number): Project {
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
  /** Of the displacement, and of the stress. */
  rates?: [number, number]
}

const simplices = (cell: 'tri6' | 'tet10', isComposite: boolean): Record<string, Element> => ({
  'P2/P1': {
    cell,
    formulation: 'continuous-pressure',
    pressureAcrossMaterials: true,
    rates: isComposite ? [1, 0.5] : [3, 2],
  },
  // A tetrahedron with one bubble is not stable, so it has no rate of its own.
  'P2b/P1dc': { cell, formulation: 'bubble', rates: cell === 'tri6' ? [3, 2] : undefined },
  'P3/P1dc': { cell, formulation: 'cubic', rates: [4, cell === 'tri6' ? 3 : 2.5] },
})

const plane = (isComposite: boolean): Record<string, Element> => ({
  'Q1/P0': { cell: 'quad4', formulation: 'three-field', rates: [2, 1] },
  ...simplices('tri6', isComposite),
})

function valueChecks(label: string, vessel: Vessel, found: Record<string, number>): Check[] {
  const tolerance = vessel.shape === 'sphere' ? 0.005 : 0.001
  return [
    relative(`${label}: inner displacement`, found.inner, vessel.displacements[0], tolerance),
    relative(`${label}: outer displacement`, found.outer, vessel.displacements[1], tolerance),
    ...LAYERS.map((layer, k) =>
      relative(`${label}: mean pressure ${layer}`, found[layer], Number(solutionIn(vessel, k).pressure[0]), 0.01),
    ),
  ]
}

/** From a mesh of `divisions` through each layer to one of twice as many. */
async function convergence(vessel: Vessel, elements: Record<string, Element>, divisions: number): Promise<Check[]> {
  const checks: Check[] = []
  const outcomes: Record<string, { errors: number[]; found: number[] }> = {}
  const nu = `ν = ${vessel.poissonsRatio}`
  for (const [name, { rates, ...element }] of Object.entries(elements)) {
    const label = `${nu}, ${name}`
    const coarse = await probesOf(modelOf(vessel, element, divisions))
    const fine = await probesOf(modelOf(vessel, element, 2 * divisions))
    const found = FIELDS.map((field) => Math.log2(coarse[field] / fine[field]))
    outcomes[name] = { errors: FIELDS.map((field) => fine[field]), found }
    if (rates?.[0] !== 1) checks.push(...valueChecks(label, vessel, fine))
    if (!rates) continue
    checks.push(
      absolute(`${label}: L2 rate of the displacement`, found[0], rates[0], 0.3),
      // The true pressure is constant in each layer, so on a regular mesh it may converge faster than the stress.
      atLeast(`${label}: L2 rate of the pressure`, found[1], rates[1] - 0.3),
      absolute(`${label}: L2 rate of the stress`, found[2], rates[1], 0.3),
    )
  }
  const [cubic, bubble] = [outcomes['P3/P1dc'], outcomes['P2b/P1dc']]
  return checks.concat(
    FIELDS.flatMap((field, k) => [
      atLeast(`${nu}, ${field}: error of P2b over that of P3`, bubble.errors[k] / cubic.errors[k], 10),
      atLeast(`${nu}, ${field}: rate of P3 less that of P2b`, cubic.found[k] - bubble.found[k], k ? 0.2 : 0.7),
    ]),
  )
}

export const MIXED_VESSEL_CASES: VerificationCase[] = [
  {
    id: '015-a',
    source: `${SOURCE}, §5.1.1; Lamé's cylinder`,
    run: async () => [
      ...(await convergence(simpleCylinder(0.3, [0.0953333, 0.0606667]), plane(false), 6)),
      ...(await convergence(simpleCylinder(0.5, [0.1, 0.05]), plane(false), 6)),
    ],
  },
  {
    id: '015-b',
    source: `${SOURCE}, §5.1.2; Lamé's cylinder in two layers`,
    long: true,
    run: async () => [
      ...(await convergence(compositeCylinder(0.3, [0.1315854, 0.0887805]), plane(true), 6)),
      ...(await convergence(compositeCylinder(0.5, [0.1304348, 0.0652174]), plane(true), 6)),
    ],
  },
  {
    id: '015-c',
    source: `${SOURCE}, §5.2; Lamé's sphere in two layers`,
    long: true,
    run: () => convergence(compositeSphere(), simplices('tet10', true), 2),
  },
]
