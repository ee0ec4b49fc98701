import { arteryRing, twoFamilies } from '../artery-ring'
import { absolute, relative, type Check, type VerificationCase } from '../case'
import { oneBody, probesAt, probesOf, solved, type Entry } from '../models'

const SOURCE = 'Nolan et al. (2014)'

/** The paper's names for the two choices of fibre invariants. */
const INVARIANTS = { MA: 'full', 'HGO-C': 'isochoric' }
type Variant = keyof typeof INVARIANTS

interface Homogeneous {
  variant: Variant
  kappa: number
  angles: number[]
  /** Displacements as expressions of the position. Without `z`, the thickness is free. */
  motion: { x: string; y: string; z?: string }
}

/** Stresses (MPa) and F33 of a unit cube of the paper's tissue under a uniform deformation. */
async function compare(
  label: string,
  { variant, kappa, angles, motion }: Homogeneous,
  references: Record<string, number>,
): Promise<Check[]> {
  const fibres = angles.map((angle) => ({ angle, k1: 1, k2: 100 }))
  const components = ['xx', 'yy', 'zz', 'xy']
  const found = await probesOf(
    oneBody(
      { type: 'block', size: [1, 1, 1], divisions: [1, 1, 1] },
      { type: 'holzapfel-gasser-ogden', mu: 0.05, kappa, fibres, invariants: INVARIANTS[variant] },
      {
        conditions: [
          { name: 'motion', type: 'displacement', on: 'all', ...motion },
          { name: 'base', type: 'symmetry', on: 'body.zMin' },
        ],
        probes: [
          ...components.map((component): Entry<'probes'> => ({
            name: component,
            type: 'stress',
            component,
            on: 'all',
          })),
          { name: 'rise', type: 'displacement', component: 'z', on: 'body.zMax' },
        ],
      },
    ),
  )
  // The references have six decimals, which for the smallest is coarser than 1e-5 of them.
  return Object.entries(references).map(([name, reference]) =>
    name === 'F33'
      ? absolute(`${variant}${label}: F33`, 1 + found.rise, reference, 1e-7)
      : absolute(
          `${variant}${label}: σ${name}, MPa`,
          found[name],
          reference,
          Math.max(1e-5 * Math.abs(reference), 5e-7),
        ),
  )
}

const SHEAR = { x: '(sqrt(1.01) - 1) * x + 0.1 * y', y: '0.1 * x + (sqrt(1.01) - 1) * y' }

const dilatation = (variant: Variant, xx: number, yy: number, zz: number): Promise<Check[]> =>
  compare(
    '',
    { variant, kappa: 1, angles: [30, -30], motion: { x: '0.02 * x', y: '0.02 * y', z: '0.02 * z' } },
    { xx, yy, zz },
  )

const planeStrainShear = (variant: Variant, xx: number, yy: number, zz: number, xy: number): Promise<Check[]> =>
  compare('', { variant, kappa: 1, angles: [30], motion: { ...SHEAR, z: '0' } }, { xx, yy, zz, xy })

const planeStressShear = (
  variant: Variant,
  ratio: number,
  F33: number,
  xx: number,
  yy: number,
  xy: number,
): Promise<Check[]> =>
  compare(`, κ/μ = ${ratio}`, { variant, kappa: 0.05 * ratio, angles: [30], motion: SHEAR }, { F33, xx, yy, zz: 0, xy })

const confined = (variant: Variant, angle: number, xx: number, yy: number): Promise<Check[]> =>
  compare(
    `, θ = ${angle}°`,
    { variant, kappa: 1, angles: [angle], motion: { x: '0', y: '0.1 * y', z: '0' } },
    { xx, yy },
  )

/** References are inner and outer: displacement at half and at full pressure, then hoop stress at full pressure. */
async function inflation(label: string, variant: Variant, kappa: number, references: number[][]): Promise<Check[]> {
  const material = {
    type: 'holzapfel-gasser-ogden',
    mu: 0.03,
    kappa,
    fibres: twoFamilies(50, 1, 2),
    invariants: INVARIANTS[variant],
  }
  const ring = arteryRing({ radii: [0.6, 0.9], material, pressure: 0.05, cell: 'hex8', divisions: 48, grading: 8 })
  ring.steps = ['half', 'full'].map((name) => ({ name, type: 'static' }))
  ring.conditions!.push({ name: 'more', type: 'pressure', on: 'body.inner', value: 0.05, steps: ['full'] })
  const solution = await solved(ring)
  const [half, full] = [probesAt(solution, 1), probesAt(solution, 2)]
  return ['inner', 'outer'].flatMap((side, k) => [
    relative(`${label}: ${side} displacement at 0.05 MPa, mm`, half[side], references[0][k], 0.01),
    relative(`${label}: ${side} displacement at 0.1 MPa, mm`, full[side], references[1][k], 0.01),
    relative(`${label}: ${side} hoop stress at 0.1 MPa, MPa`, full[`${side}Hoop`], references[2][k], 0.03),
  ])
}

const together = async (parts: Promise<Check[]>[]): Promise<Check[]> => (await Promise.all(parts)).flat()

export const FIBRE_CASES: VerificationCase[] = [
  {
    id: '019-a',
    source: `${SOURCE}, §2.2–2.4: dilatation, in closed form`,
    run: () =>
      together([dilatation('HGO-C', 0.061208, 0.061208, 0.061208), dilatation('MA', 0.201098, 0.107838, 0.061208)]),
  },
  {
    id: '019-b',
    source: `${SOURCE}, eq. 18: plane-strain pure shear, in closed form`,
    run: () =>
      together([
        planeStrainShear('MA', 14.209217, 5.821787, -0.000667, 9.104903),
        planeStrainShear('HGO-C', 7.532437, -0.854992, -6.677446, 9.104903),
      ]),
  },
  {
    id: '019-c',
    source: `${SOURCE}, eq. 19: plane-stress pure shear, in closed form`,
    run: () =>
      together([
        planeStressShear('MA', 2e6, 1.0, 14.209883, 5.822454, 9.104903),
        planeStressShear('HGO-C', 2e6, 1.0000666, 14.175221, 5.808249, 9.08272),
        planeStressShear('MA', 50, 1.0002596, 14.206169, 5.820917, 9.102538),
        planeStressShear('HGO-C', 50, 1.1096805, 0.58725, 0.235354, 0.390026),
      ]),
  },
  {
    id: '019-d',
    source: `${SOURCE}, §4: confined stretch, in closed form`,
    run: () =>
      together([
        confined('MA', 90, 0.097014, 38.114464),
        confined('HGO-C', 90, -0.487968, 1.275937),
        confined('MA', 60, 0.952435, 3.211148),
        confined('HGO-C', 60, 0.054965, 0.267462),
      ]),
  },
  {
    id: '019-e',
    source: `${SOURCE}, §5.1: artery inflation; one-dimensional radial solutions`,
    run: () =>
      together([
        inflation('MA', 'MA', 1, [
          [0.07154, 0.04605],
          [0.134, 0.08829],
          [0.535, 0.182],
        ]),
        inflation('HGO-C', 'HGO-C', 1, [
          [0.11337, 0.09684],
          [0.22549, 0.19806],
          [0.437, 0.22],
        ]),
        inflation('incompressible', 'MA', 1e5, [
          [0.0692, 0.04754],
          [0.12962, 0.09114],
          [0.447, 0.191],
        ]),
      ]),
  },
]
