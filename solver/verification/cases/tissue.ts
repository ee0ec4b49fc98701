import type { Project } from '../../model/schema/project'
import { arteryRing, twoFamilies } from '../artery-ring'
import { absolute, relative, type VerificationCase } from '../case'
import { fixedIncrements, oneBody, probesAt, probesOf, rollers, solved, type SectionDraft } from '../models'
import { againstExactTangent } from './numerical-tangents'

const SOURCE = 'Sun, Chaikof and Levenston (2008)'

/** The paper's element, and the share of the forces to which its program brings the residual. */
const C3D20R: SectionDraft = { formulation: 'displacement', gaussPoints: [2, 2, 2] }
const ABAQUS_TOLERANCE = 5e-3

/** In-plane stretch, thickness stretch and σ11 in kPa, from σ33 = 0 in eq. 19. */
const EQUIBIAXIAL = [
  [1.3, 0.59992058, 207.98658],
  [1.6, 0.4002276, 368.73973],
  [4, 0.07110127, 2064.3048],
  [7, 0.0270695, 4896.085],
]

/** The rat carotid at 25 kPa, in mm and kPa, for the paper's compliance D. */
function carotid(compliance: number, tangent?: object, divisions = 16, section?: SectionDraft): Project {
  const fibres = twoFamilies(39.76, 0.206, 1.465)
  const material = { type: 'holzapfel-gasser-ogden', mu: 44.24, kappa: 2 / compliance, fibres, invariants: 'isochoric' }
  return arteryRing(
    { radii: [0.15, 0.2], material: { ...material, tangent }, pressure: 25, cell: 'hex20', divisions, grading: 6 },
    {},
    section,
  )
}

function cube(tangent?: object, section?: SectionDraft): Project {
  return oneBody(
    { type: 'block', size: [1, 1, 1], divisions: [1, 1, 1], cell: 'hex20' },
    { type: 'neo-hooke', mu: 160, kappa: 1e4, tangent },
    {
      ...fixedIncrements(20),
      conditions: [
        ...rollers('xMin', 'yMin', 'zMin'),
        { name: 'pull x', type: 'displacement', on: 'body.xMax', x: 6 },
        { name: 'pull y', type: 'displacement', on: 'body.yMax', y: 6 },
      ],
      probes: [
        { name: 'thinning', type: 'displacement', component: 'z', on: 'body.zMax' },
        { name: 'stress', type: 'stress', component: 'xx', at: [0.5, 0.5, 0.5] },
      ],
    },
    section,
  )
}

/** Yosibash and Priel's strip of media, in MPa: the stretches across it and through it as it is pulled to 1.8. */
async function strip(compliance: number): Promise<(stretch: number) => number[]> {
  const media = { mu: 0.054, kappa: 2 / compliance, invariants: 'isochoric', tensionTest: 'stretch' }
  const solution = await solved(
    oneBody(
      { type: 'block', size: [4, 12, 1], divisions: [1, 1, 1] },
      {
        type: 'holzapfel-gasser-ogden',
        ...media,
        fibres: [80, 100].map((angle) => ({ angle, k1: 0.00064, k2: 3.54 })),
      },
      {
        ...fixedIncrements(40),
        conditions: [
          ...rollers('xMin', 'yMin', 'zMin'),
          { name: 'pull', type: 'displacement', on: 'body.yMax', y: 9.6 },
        ],
        probes: [
          { name: 'across', type: 'displacement', component: 'x', on: 'body.xMax' },
          { name: 'through', type: 'displacement', component: 'z', on: 'body.zMax' },
        ],
      },
      { formulation: 'hierarchical', order: 1 },
    ),
  )
  return (stretch) => {
    const { across, through } = probesAt(solution, (stretch - 1) / 0.8)
    return [1 + across / 4, 1 + through]
  }
}

export const TISSUE_CASES: VerificationCase[] = [
  {
    id: '016-a',
    source: `${SOURCE}, eq. 19 in closed form`,
    async run() {
      const solution = await solved(cube())
      const states = EQUIBIAXIAL.flatMap(([stretch, thickness, stress]) => {
        const found = probesAt(solution, (stretch - 1) / 6)
        return [
          relative(`λ3 at λ = ${stretch}`, 1 + found.thinning, thickness, 1e-6),
          relative(`σ11 at λ = ${stretch}, kPa`, found.stress, stress, 1e-6),
        ]
      })
      const modelOf = (tangent?: object): Project => ({
        ...cube(tangent, C3D20R),
        solver: { tolerance: ABAQUS_TOLERANCE },
      })
      return [
        ...states,
        ...(await againstExactTangent(modelOf, { 'ε = 1e-6': { step: 1e-6 }, 'ε = 1e-8': { step: 1e-8 } }, 1)),
      ]
    },
  },
  {
    id: '016-c',
    source: `${SOURCE}, rat carotid; one-dimensional radial solutions`,
    async run() {
      const [paper, incompressible] = [await probesOf(carotid(2e-4)), await probesOf(carotid(2e-8))]
      const checks = [
        relative('inner radius, mm', 0.15 + paper.inner, 0.3154, 0.005),
        relative('outer radius, mm', 0.2 + paper.outer, 0.3423, 0.005),
        relative('inner hoop stress, kPa', paper.innerHoop, 1115, 0.05),
        relative('outer hoop stress, kPa', paper.outerHoop, 123.8, 0.05),
        relative('incompressible: inner radius, mm', 0.15 + incompressible.inner, 0.31213, 0.005),
        relative('incompressible: outer radius, mm', 0.2 + incompressible.outer, 0.33901, 0.005),
        relative('incompressible: inner hoop stress, kPa', incompressible.innerHoop, 1363, 0.05),
        relative('incompressible: outer hoop stress, kPa', incompressible.outerHoop, 121, 0.05),
      ]
      for (const [compliance, radius] of [
        [2e-2, 0.4278],
        [2e-3, 0.3347],
        [2e-5, 0.3125],
      ]) {
        checks.push(
          relative(
            `inner radius at D = ${compliance}, mm`,
            0.15 + (await probesOf(carotid(compliance))).inner,
            radius,
            0.005,
          ),
        )
      }
      // Table 3.
      const iterations = async (step: number): Promise<number> =>
        (
          await solved({
            ...carotid(2e-4, { step }, 6, C3D20R),
            ...fixedIncrements(25),
            solver: { tolerance: ABAQUS_TOLERANCE },
          })
        ).summary.iterations
      const usual = await iterations(1e-8)
      for (const step of [1e-4, 1e-6, 1e-10])
        checks.push(
          absolute(`iterations at ε = ${step.toExponential()} against ε = 1e-8`, await iterations(step), usual, 1),
        )
      return checks
    },
  },
  {
    id: '018-j',
    source: 'Yosibash and Priel (2011), appendix A; the homogeneous solution',
    async run() {
      const [soft, stiff] = [await strip(3), await strip(1)]
      const references = [
        [1.5, 0.85559, 0.88199],
        [1.7, 0.86237, 0.98612],
        [1.8, 0.86361, 1.0633],
      ]
      return [
        ...references.flatMap(([stretch, ...lateral]) =>
          ['λx', 'λz'].map((name, k) =>
            absolute(`D1 = 3: ${name} at λy = ${stretch}`, soft(stretch)[k], lateral[k], 1e-4),
          ),
        ),
        absolute('D1 = 1: λz at λy = 1.7', stiff(1.7)[1], 1.02308, 1e-4),
      ]
    },
  },
]
