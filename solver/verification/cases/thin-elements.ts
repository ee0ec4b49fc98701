import type { CellName } from '../../model/schema/meshes'
import { relative, type Check, type VerificationCase } from '../case'
import { fixedIncrements, oneBody, probesOf, rollers, type Entry } from '../models'
import { listedCubes } from './hexfem'

type Formulation = Entry<'sections'>['formulation']

/** Two stacked unit cubes, pressed at their four top corners. */
async function stackedCubes(): Promise<Check[]> {
  const at = (name: string, z: number, component: 'x' | 'z'): Entry<'probes'> => ({
    name,
    type: 'displacement',
    at: [0, 0, z],
    component,
  })
  const { x1, z1, x2, z2 } = await probesOf(
    oneBody(
      { type: 'block', size: [1, 1, 2], divisions: [1, 1, 2] },
      { type: 'linear-elastic', youngsModulus: 300, poissonsRatio: 0.4 },
      {
        ...fixedIncrements(1),
        strain: 'small',
        conditions: [
          { name: 'base', type: 'fixed', on: 'body.zMin' },
          { name: 'load', type: 'force', on: 'body.zMax', value: [0, 0, -20] },
        ],
        probes: [at('x1', 1, 'x'), at('z1', 1, 'z'), at('x2', 2, 'x'), at('z2', 2, 'z')],
      },
      { formulation: 'incompatible-modes' },
    ),
  )
  return [
    relative('node 5 along x', x1, -1.714286e-2, 1e-6),
    relative('node 5 along z', z1, -5.396825e-2, 1e-6),
    relative('node 9 along x', x2, -1.142857e-2, 1e-6),
    relative('node 9 along z', z2, -1.231746e-1, 1e-6),
  ]
}

/** A cantilever one brick thick, under a couple: the tip falls by σL²/(Eh), with σ the stress at the surface. */
async function pureBending(formulation: Formulation, poissonsRatio: number): Promise<Check> {
  const [length, youngsModulus] = [20, 1000]
  const { tip } = await probesOf(
    oneBody(
      { type: 'block', size: [length, 1, 1], origin: [0, -0.5, 0], divisions: [4, 1, 1] },
      { type: 'linear-elastic', youngsModulus, poissonsRatio },
      {
        ...fixedIncrements(1),
        strain: 'small',
        selections: [
          { name: 'edge', type: 'box', from: [-1, -1, -1], to: [1, 0, 2], entity: 'nodes' },
          { name: 'corner', type: 'nearest', point: [0, -0.5, 0] },
        ],
        conditions: [
          ...rollers('xMin'),
          { name: 'held', type: 'fixed', on: 'corner' },
          { name: 'guided', type: 'fixed', on: 'edge', x: false, z: false },
          { name: 'couple', type: 'traction', on: 'body.xMax', value: ['2 * y', 0, 0] },
        ],
        probes: [{ name: 'tip', type: 'displacement', on: 'body.xMax', component: 'y' }],
      },
      { formulation },
    ),
  )
  return relative(
    `${formulation}, ν = ${poissonsRatio}: deflection under a couple`,
    -tip,
    length ** 2 / youngsModulus,
    1e-6,
  )
}

/** The elastica under a tip force of fixed direction with PL²/EI = 2, by quadrature of EI θ′² = 2P (sin θ₀ − sin θ). */
function elastica(load: number): { deflection: number; shortening: number } {
  // With sin θ = sin θ₀ (1 − s²), the integrand has no singularity.
  const integral = (tip: number, weight: (sine: number) => number): number => {
    let sum = 0
    for (let s = 0.0005; s < 1; s += 0.001) {
      const sine = tip * (1 - s * s)
      sum += (0.001 * weight(sine) * Math.sqrt((2 * tip) / load)) / Math.sqrt(1 - sine * sine)
    }
    return sum
  }
  let [low, high] = [0, 1]
  while (high - low > 1e-10) {
    if (integral((low + high) / 2, () => 1) < 1) low = (low + high) / 2
    else high = (low + high) / 2
  }
  return { deflection: integral(low, (sine) => sine), shortening: 1 - Math.sqrt((2 * low) / load) }
}

async function largeDeflection(formulation: Formulation): Promise<Check[]> {
  const [length, youngsModulus, load] = [50, 1200, 2]
  const { x, y } = await probesOf(
    oneBody(
      { type: 'block', size: [length, 1, 1], divisions: [16, 1, 1] },
      { type: 'linear-elastic', youngsModulus, poissonsRatio: 0 },
      {
        conditions: [
          { name: 'root', type: 'fixed', on: 'body.xMin' },
          { name: 'load', type: 'force', on: 'body.xMax', value: [0, (load * youngsModulus) / (12 * length ** 2), 0] },
        ],
        probes: (['x', 'y'] as const).map((name) => ({ name, type: 'displacement', on: 'body.xMax', component: name })),
      },
      { formulation },
    ),
  )
  const { deflection, shortening } = elastica(load)
  return [
    relative(`${formulation}: deflection of the elastica`, y / length, deflection, 0.005),
    relative(`${formulation}: shortening of the elastica`, -x / length, shortening, 0.01),
  ]
}

const [RADIUS, THICKNESS, MU] = [10, 0.01, 1]
const layers = [{ name: 'wall', thickness: THICKNESS, divisions: 1 }]
const RUBBER = { type: 'neo-hooke', mu: MU, kappa: 1e5 * MU }

/** Incompressible neo-Hooke. With its ends held, a cylinder has p = μ (H/R)(1 − λ⁻⁴); a sphere has p = 2μ (H/R)(λ⁻¹ − λ⁻⁷). */
async function inflation(shape: 'cylinder' | 'sphere', cell: CellName, stretch: number): Promise<Check[]> {
  const isSphere = shape === 'sphere'
  const pressure = ((MU * THICKNESS) / RADIUS) * (isSphere ? 2 * (1 / stretch - stretch ** -7) : 1 - stretch ** -4)
  const { motion, stress, energy, artificial } = await probesOf(
    oneBody(
      isSphere
        ? { type: 'spherical-shell', innerRadius: RADIUS, layers, portion: 'octant', arcDivisions: 16, cell }
        : {
            type: 'tube',
            innerRadius: RADIUS,
            length: 1,
            angle: 90,
            layers,
            hoopDivisions: 24,
            axialDivisions: 2,
            cell,
          },
      RUBBER,
      {
        conditions: [
          ...(isSphere ? rollers('xCut', 'yCut', 'zCut') : rollers('start', 'end', 'zMin', 'zMax')),
          { name: 'inflate', type: 'pressure', on: 'body.inner', value: pressure },
        ],
        probes: [
          { name: 'motion', type: 'displacement', on: 'body.inner' },
          { name: 'stress', type: 'stress', on: 'body.outer', component: 'max-principal' },
          { name: 'energy', type: 'energy' },
          { name: 'artificial', type: 'energy', kind: 'artificial' },
        ],
      },
      { formulation: 'membrane' },
    ),
  )
  const label = `${shape} of ${cell}`
  return [
    relative(`${label}: radial displacement`, motion, RADIUS * (stretch - 1), 0.01),
    relative(`${label}: hoop stress`, stress, MU * (stretch ** 2 - stretch ** (isSphere ? -4 : -2)), 0.015),
    relative(`${label}: all energy over that of the membrane`, 1 + artificial / energy, 1, 1e-3),
  ]
}

export const THIN_ELEMENT_CASES: VerificationCase[] = [
  {
    id: '001-a',
    source: 'Haschka (2016), Listing 2.1, worked out apart from Pliant',
    run: async () => [...(await stackedCubes()), ...(await listedCubes())],
  },
  {
    id: 'brick-bending',
    source: 'Pure bending and the elastica, in closed form',
    async run() {
      const checks: Check[] = []
      for (const formulation of ['incompatible-modes', 'reduced'] as const) {
        checks.push(await pureBending(formulation, 0), await pureBending(formulation, 0.4999))
        checks.push(...(await largeDeflection(formulation)))
      }
      return checks
    },
  },
  {
    id: 'membrane-cylinder',
    source: 'An inflated neo-Hookean tube, in closed form',
    run: async () => [...(await inflation('cylinder', 'hex8', 1.5)), ...(await inflation('cylinder', 'wedge6', 1.5))],
  },
  {
    id: 'membrane-sphere',
    source: 'An inflated neo-Hookean balloon, in closed form',
    run: () => inflation('sphere', 'hex8', 1.15),
  },
]
