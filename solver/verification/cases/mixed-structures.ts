import { prepare } from '../../analysis/prepare'
import { distance, vectorAt, type Vector } from '../../math/vector'
import { centreOf, nodesOfCell } from '../../mesh/mesh'
import type { Project } from '../../model/schema/project'
import { relative, type Check, type VerificationCase } from '../case'
import {
  fixedIncrements,
  oneBody,
  probesOf,
  type Draft,
  type MaterialConstants,
  type Recipe,
  type SectionDraft,
} from '../models'
import { cooksMembrane, pressedBlock, type Discretization } from '../standard-models'

const SOURCE = 'Kadapa (2024)'
const [YOUNGS_MODULUS, POISSONS_RATIO] = [240.565, 0.4999]
const NEO_HOOKE = {
  type: 'neo-hooke',
  mu: YOUNGS_MODULUS / (2 + 2 * POISSONS_RATIO),
  kappa: YOUNGS_MODULUS / (3 - 6 * POISSONS_RATIO),
}

const elementsOn = (simplex: 'tri6' | 'tet10'): Record<string, Discretization> => ({
  'P3/P1dc': { cell: simplex, formulation: 'cubic' },
  'P2b/P1dc': { cell: simplex, formulation: 'bubble' },
  'P2/P1': { cell: simplex, formulation: 'continuous-pressure' },
  'Q1/P0': { cell: simplex === 'tri6' ? 'quad4' : 'hex8', formulation: 'three-field' },
})

const INCOMPRESSIBLE = { type: 'neo-hooke', volumetric: 'incompressible' }

/** Two regions of one part, each of its own material. */
function composite(
  mesh: Recipe,
  regions: Record<string, MaterialConstants>,
  section: SectionDraft,
  draft: Draft,
): Project {
  const names = Object.keys(regions)
  return oneBody(mesh, INCOMPRESSIBLE, {
    materials: names.map((name) => ({ name, ...regions[name] })),
    sections: names.map((name) => ({ name, on: name, material: name, ...section })),
    solver: { stability: 'never' },
    ...draft,
  })
}

/** A rod with four fibres, twisted by a whole turn. */
function twistedRod({ cell, ...section }: Discretization, axialDivisions = 8): Project {
  const shape = { radius: 1, length: 5, fibreRadius: 0.2, fibreOffset: 0.3, arcDivisions: 1, radialDivisions: 1 }
  const [cosine, sine] = ['cos(2 * pi * t)', 'sin(2 * pi * t)']
  const turn = { x: `x * ${cosine} - y * ${sine} - x`, y: `y * ${cosine} + x * ${sine} - y`, z: 0 }
  const regions = { 'body.matrix': { ...INCOMPRESSIBLE, mu: 1 }, 'body.fibres': { ...INCOMPRESSIBLE, mu: 10 } }
  return composite({ type: 'fibre-rod', ...shape, axialDivisions, cell: cell as 'tet10' }, regions, section, {
    ...fixedIncrements(40),
    conditions: [
      { name: 'clamp', type: 'fixed', on: 'body.zMin' },
      { name: 'turn', type: 'displacement', on: 'body.zMax', ...turn },
    ],
    probes: [{ name: 'torque', type: 'torque', on: 'body.zMax' }],
  })
}

/** x, y, z and the radius. */
const PARTICLES = [
  [0.25, 0.6, 0.1, 0.1],
  [0.6, 0.3, 0.7, 0.1],
  [0.3, 0.7, 0.3, 0.1],
  [0.6, 0.5, 0.3, 0.12],
  [0.3, 0.3, 0.3, 0.12],
  [0.7, 0.7, 0.7, 0.12],
]

/** A cube with stiff particles, stretched by 0.8. A particle is those cubes of a 6³ grid whose centres lie in its sphere. */
function filledCube({ cell, ...section }: Discretization, count: number): Project {
  const recipe = { type: 'block', size: [1, 1, 1], divisions: [count, count, count], cell } satisfies Recipe
  const { mesh } = prepare(oneBody(recipe, INCOMPRESSIBLE))
  const cubeOf = (index: number): Vector =>
    vectorAt(
      centreOf(mesh, nodesOfCell(mesh, index)).map((x) => (Math.floor(6 * x) + 0.5) / 6),
      0,
    )
  const ids = [...mesh.elementIds].filter((_, index) =>
    PARTICLES.some(([x, y, z, radius]) => distance(cubeOf(index), [x, y, z]) < radius),
  )
  const regions = {
    matrix: { ...INCOMPRESSIBLE, type: 'mooney-rivlin', c10: 0.375, c01: 0.125 },
    particles: { ...INCOMPRESSIBLE, mu: 100 },
  }
  return composite(recipe, regions, section, {
    ...fixedIncrements(8),
    selections: [
      { name: 'particles', type: 'ids', entity: 'elements', ids },
      { name: 'matrix', type: 'combination', operation: 'difference', of: ['all', 'particles'] },
    ],
    conditions: [
      { name: 'clamp', type: 'fixed', on: 'body.xMin' },
      { name: 'pull', type: 'displacement', on: 'body.xMax', x: 0.8, y: 0, z: 0 },
    ],
    probes: [
      { name: 'waist', type: 'displacement', at: [0.5, 1, 1] },
      { name: 'centre', type: 'displacement', at: [0.5, 0.5, 0.5] },
      { name: 'side', type: 'enclosed-volume', on: 'all' },
    ],
  })
}

export const MIXED_STRUCTURE_CASES: VerificationCase[] = [
  {
    id: '015-d',
    long: true,
    source: `${SOURCE}, §5.3.1; the usual values for Cook's membrane in plane strain`,
    async run() {
      const checks: Check[] = []
      for (const [name, element] of Object.entries(elementsOn('tri6'))) {
        const count = element.cell === 'quad4' ? 64 : 20
        const cook = { material: NEO_HOOKE, thickness: 1, divisions: [count, count, 1] as const, shear: 100 }
        const tip = async (strain: Project['strain'], increments: number): Promise<number> =>
          (
            await probesOf(
              cooksMembrane(cook, element, { strain, ...fixedIncrements(increments), solver: { stability: 'never' } }),
            )
          ).tip
        checks.push(
          relative(`${name}: linear tip, mm`, await tip('small', 1), 8.07, 0.01),
          relative(`${name}: neo-Hookean tip, mm`, await tip('finite', 5), 6.9, 0.02),
        )
      }
      return checks
    },
  },
  {
    id: '015-f',
    source: `${SOURCE}, §5.4.1: the pressed block`,
    long: true,
    async run() {
      const checks: Check[] = []
      let cubic: number | undefined
      for (const [name, element] of Object.entries(elementsOn('tet10'))) {
        const block = { material: NEO_HOOKE, size: 1, divisions: element.cell === 'hex8' ? 12 : 4, pressure: 320 }
        const { sinking } = await probesOf(pressedBlock(block, element, { solver: { stability: 'never' } }))
        if (cubic) checks.push(relative(`${name}: sinking against that of P3/P1dc`, sinking, cubic, 0.02))
        cubic ??= sinking
      }
      return checks
    },
  },
  {
    id: '015-i',
    source: `${SOURCE}: the twisted fibre composite, in 40 steps`,
    long: true,
    async run() {
      const { 'P2/P1': quadratic, 'P2b/P1dc': bubble } = elementsOn('tet10')
      const { torque } = await probesOf(twistedRod({ cell: 'hex27', formulation: 'three-field' }))
      return [
        relative(
          'P2/P1: torque against that of quadratic bricks',
          (await probesOf(twistedRod(quadratic))).torque,
          torque,
          0.03,
        ),
        relative(
          'P2b/P1dc, which needs a mesh twice as fine: torque against that of quadratic bricks',
          (await probesOf(twistedRod(bubble, 16))).torque,
          torque,
          0.03,
        ),
      ]
    },
  },
  {
    id: '015-j',
    source: `${SOURCE}: a cube with stiff particles, here made of whole cells`,
    long: true,
    async run() {
      const { 'P3/P1dc': cubic, 'P2b/P1dc': bubble } = elementsOn('tet10')
      // On one mesh of 12³ they are 1.4 % apart, as P2b is the slower to converge at the particles' corners.
      const [first, second] = [await probesOf(filledCube(bubble, 18)), await probesOf(filledCube(cubic, 12))]
      return [
        ...['waist', 'centre'].map((name) =>
          relative(
            `displacement of the ${name}: P2b against P3, with equally many nodes`,
            first[name],
            second[name],
            0.01,
          ),
        ),
        relative('volume within the deformed surface', -first.side, 1, 1e-8),
      ]
    },
  },
]
