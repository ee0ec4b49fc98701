import type { Project } from '../../model/schema/project'
import { relative, type Check, type VerificationCase } from '../case'
import { fixedIncrements, probesOf } from '../models'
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

export const MIXED_STRUCTURE_CASES: VerificationCase[] = [
  {
    id: '015-d',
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
]
