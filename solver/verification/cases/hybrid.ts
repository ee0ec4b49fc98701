import { solve } from '../../analysis/solve-in-memory'
import type { Project } from '../../model/schema/project'
import { absolute, holds, relative, type Check, type VerificationCase } from '../case'
import { fixedIncrements, probesOf, type Draft, type MaterialConstants } from '../models'
import { cooksMembrane, pressedBlock, type Discretization } from '../standard-models'

const SOURCE = 'Schönherr, Schneider and Mittelstedt (2022)'

const BLEND = { type: 'neo-hooke', mu: 1.0316, kappa: 2816 }
const BLENDS: Record<string, MaterialConstants> = {
  standard: BLEND,
  Ogden: { ...BLEND, kappa: 2781, volumetric: 'ogden', beta: -2 },
  'Hartmann–Neff': { ...BLEND, kappa: 2290, volumetric: 'hartmann-neff', beta: 41 },
}
const WRIGGERS = { type: 'neo-hooke', mu: 1.61148, kappa: 501 }
const CELLS = ['hex8', 'hex20', 'tet10'] as const

/** The two ways to treat the discontinuous fields share their converged state. */
async function equalities(modelOf: (element: Discretization) => Project, probe: string): Promise<Check[]> {
  const checks = []
  for (const cell of CELLS) {
    const found = async (formulation: Discretization['formulation']): Promise<number> =>
      (await probesOf(modelOf({ cell, formulation })))[probe]
    checks.push(
      relative(`${cell}: STP against CL3F`, await found('simo-taylor-pister'), await found('three-field'), 1e-6),
    )
  }
  return checks
}

const cookEqualities = (material: MaterialConstants): Promise<Check[]> =>
  equalities(
    (element) =>
      cooksMembrane({ material, thickness: 10, divisions: [4, 4, 2], shear: 1 }, element, fixedIncrements(2)),
    'tip',
  )

const blockOf = (
  material: MaterialConstants,
  pressure: number,
  element: Discretization,
  draft?: Draft,
  divisions = 4,
): Project => pressedBlock({ material, size: 50, divisions, pressure }, element, draft)

/** The paper's solver: plain Newton in five equal steps. */
const PLAIN_NEWTON: Draft = {
  ...fixedIncrements(5),
  solver: { lineSearch: false, predictor: 'tangent', stability: 'never' },
}

/** §5.3: up from nothing by 3, then by 1, and then by 0.1 MPa, for as long as the run converges. */
async function limitLoad(material: MaterialConstants, element: Discretization): Promise<number> {
  let limit = 0
  for (const step of [3, 1, 0.1]) {
    const converges = async (): Promise<boolean> =>
      (await solve(blockOf(material, limit + step, element, PLAIN_NEWTON))).summary.status === 'converged'
    while (limit < 100 && (await converges())) limit += step
  }
  return limit
}

export const HYBRID_CASES: VerificationCase[] = [
  { id: '007-a', source: `${SOURCE}, §5.2: Cook's membrane`, run: () => cookEqualities(BLEND) },
  { id: '007-b', source: `${SOURCE}, §5.2: with the constants of Wriggers`, run: () => cookEqualities(WRIGGERS) },
  {
    id: '007-c',
    source: `${SOURCE}, §5.2: the block at 1.5 MPa`,
    async run() {
      const checks = await equalities((element) => blockOf(BLEND, 1.5, element, {}, 2), 'sinking')
      const sinking = async (material: MaterialConstants): Promise<number> =>
        (await probesOf(blockOf(material, 1.5, { cell: 'hex8', formulation: 'three-field' }))).sinking
      const standard = await sinking(BLEND)
      for (const name of ['Ogden', 'Hartmann–Neff'])
        checks.push(
          relative(`${name} against the standard volumetric energy`, await sinking(BLENDS[name]), standard, 0.01),
        )
      return checks
    },
  },
  {
    id: '007-d',
    source: `${SOURCE}, §5.3: the largest load in five steps`,
    long: true,
    async run() {
      const cl3f = { cell: 'hex8', formulation: 'three-field' } as const
      const standard = await limitLoad(BLEND, cl3f)
      const checks = []
      for (const [name, material] of Object.entries(BLENDS)) {
        const stp = await limitLoad(material, { ...cl3f, formulation: 'simo-taylor-pister' })
        const own = material === BLEND ? standard : await limitLoad(material, cl3f)
        checks.push(holds(`${name}: STP (${stp.toFixed(1)} MPa) fails before CL3F (${own.toFixed(1)} MPa)`, stp < own))
        if (material !== BLEND)
          checks.push(absolute(`${name}: limit of CL3F against the standard, MPa`, own, standard, 0.2))
      }
      return checks
    },
  },
  {
    id: '007-e',
    source: `${SOURCE}, §5.3: 4096 bricks at 18 MPa`,
    long: true,
    async run() {
      const { sinking } = await probesOf(blockOf(WRIGGERS, 18, { cell: 'hex8', formulation: 'three-field' }, {}, 16))
      return [relative('sinking of the centre, mm', sinking, 45.8, 0.01)]
    },
  },
]
