import { arteryRing, twoFamilies } from '../artery-ring'
import { relative, type VerificationCase } from '../case'
import { fixedIncrements, oneBody, probesAt, probesOf, rollers, solved } from '../models'

const SOURCE = 'Sun, Chaikof and Levenston (2008)'

/** In-plane stretch, thickness stretch and σ11 in kPa, from σ33 = 0 in eq. 19. */
const EQUIBIAXIAL = [
  [1.3, 0.59992058, 207.98658],
  [1.6, 0.4002276, 368.73973],
  [4, 0.07110127, 2064.3048],
  [7, 0.0270695, 4896.085],
]

/** The rat carotid at 25 kPa, in mm and kPa, for the paper's compliance D. */
function carotid(compliance: number): Promise<Record<string, number>> {
  const fibres = twoFamilies(39.76, 0.206, 1.465)
  const material = { type: 'holzapfel-gasser-ogden', mu: 44.24, kappa: 2 / compliance, fibres, invariants: 'isochoric' }
  return probesOf(arteryRing({ radii: [0.15, 0.2], material, pressure: 25, cell: 'hex20', divisions: 16, grading: 6 }))
}

export const TISSUE_CASES: VerificationCase[] = [
  {
    id: '016-a',
    source: `${SOURCE}, eq. 19 in closed form`,
    async run() {
      const cube = oneBody(
        { type: 'block', size: [1, 1, 1], divisions: [1, 1, 1], cell: 'hex20' },
        { type: 'neo-hooke', mu: 160, kappa: 1e4 },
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
      )
      const solution = await solved(cube)
      return EQUIBIAXIAL.flatMap(([stretch, thickness, stress]) => {
        const found = probesAt(solution, (stretch - 1) / 6)
        return [
          relative(`λ3 at λ = ${stretch}`, 1 + found.thinning, thickness, 1e-6),
          relative(`σ11 at λ = ${stretch}, kPa`, found.stress, stress, 1e-6),
        ]
      })
    },
  },
  {
    id: '016-c',
    source: `${SOURCE}, rat carotid; one-dimensional radial solutions`,
    async run() {
      const [paper, incompressible] = [await carotid(2e-4), await carotid(2e-8)]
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
          relative(`inner radius at D = ${compliance}, mm`, 0.15 + (await carotid(compliance)).inner, radius, 0.005),
        )
      }
      return checks
    },
  },
]
