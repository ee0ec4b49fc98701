import viscoelasticFilm from '../../../resources/examples/viscoelastic-film.pliant?raw'
import type { Project } from '../../model/schema/project'
import { holds, relative, type Check, type VerificationCase } from '../case'
import { curveOf, exampleWith, named, turningPoints, type Curve } from '../dielectrics'
import { solved } from '../models'

const SOURCE = 'Park and Nguyen (2013)'

type Branch = { mu: number; relaxationTime: number; kappa?: number; bulkRelaxationTime?: number }

/** The paper's cube, with a normalized charge that equals the time. */
function cube(branches: Branch[], duration: number, count: number): Project {
  const project = exampleWith(viscoelasticFilm)
  named(project, 'materials', 'elastomer').branches = branches
  return { ...project, steps: [{ name: 'charge', type: 'static', duration, increments: { type: 'fixed', count } }] }
}

async function voltageCurve(project: Project): Promise<Curve> {
  return curveOf(await solved(project), 'normalizedCharge', 'normalizedVoltage')
}

async function peakVoltage(branches: Branch[], duration = 4): Promise<number> {
  return turningPoints(await voltageCurve(cube(branches, duration, 40)))[0]?.[1] ?? NaN
}

const fiveDecades = (total: number): Branch[] =>
  [0.1, 1, 10, 100, 1000].map((relaxationTime) => ({ mu: total / 5, relaxationTime }))

async function creepLimit(charge: number, reference: number): Promise<Check> {
  const project = cube([{ mu: 10, relaxationTime: 1 }], 1, 1)
  Object.assign(named(project, 'conditions', 'electrode'), { value: charge })
  project.steps = [{ name: 'creep', type: 'static', duration: 200, loading: 'sudden' }]
  return relative(
    `final stretch at a charge of ${charge}`,
    (await solved(project)).summary.probes.stretch,
    reference,
    0.001,
  )
}

/** The cube with its base clamped. */
function clamped(formulation: 'displacement' | 'mean-dilatation'): Promise<Curve> {
  const project = cube([], 4, 40)
  named(project, 'sections', 'film').formulation = formulation
  project.conditions = [
    { name: 'base', type: 'fixed', on: 'film.zMin' },
    ...project.conditions!.filter(({ type }) => type === 'ground' || type === 'charge'),
  ]
  return voltageCurve(project)
}

export const VISCOELASTIC_DIELECTRIC_CASES: VerificationCase[] = [
  {
    id: '014-a',
    source: `${SOURCE}: the elastic cube, in closed form`,
    async run() {
      const [peak, valley] = turningPoints(await voltageCurve(cube([], 18, 90)))
      const quick = (bulkRelaxationTime: number): Promise<number> =>
        peakVoltage([{ mu: 1, relaxationTime: 0.001, kappa: 1, bulkRelaxationTime }])
      return [
        relative('peak voltage', peak[1], 0.74919, 0.002),
        relative('valley voltage', valley[1], 0.62297, 0.002),
        relative('charge in the valley', valley[0], 15.52, 0.002),
        relative('peak voltage with a quick branch, quick in bulk', await quick(0.001), 0.74919, 0.002),
        relative('peak voltage with a quick branch, slow in bulk', await quick(100), 0.74919, 0.002),
      ]
    },
  },
  {
    id: '014-b',
    source: `${SOURCE}: one branch; the paper's limit, and the homogeneous equations integrated apart`,
    async run() {
      const checks: Check[] = []
      for (const [relaxationTime, reference] of [
        [0.01, 0.751],
        [0.1, 0.769],
        [1, 0.899],
        [10, 0.996],
        [100, 1.014],
      ]) {
        const peak = await peakVoltage([{ mu: 1, relaxationTime }])
        checks.push(relative(`peak voltage at τ = ${relaxationTime}`, peak, reference, 0.005))
        if (relaxationTime >= 10) checks.push(relative(`the same against the paper's 1.02`, peak, 1.02, 0.03))
      }
      return checks
    },
  },
  {
    id: '014-c',
    source: `${SOURCE}: five branches; the paper's gains, and the homogeneous equations integrated apart`,
    async run() {
      const [weak, strong] = [await peakVoltage(fiveDecades(1)), await peakVoltage(fiveDecades(10), 7)]
      return [
        relative('peak voltage for Σμ = 1', weak, 0.941, 0.005),
        relative('peak voltage for Σμ = 10', strong, 1.889, 0.005),
        relative("gain for Σμ = 1, against the paper's", weak / 0.74919, 1.29, 0.1),
        relative("gain for Σμ = 10, against the paper's", strong / 0.74919, 2.7, 0.1),
      ]
    },
  },
  {
    id: '014-d',
    source: `${SOURCE}: creep at constant charge; its limit in closed form`,
    run: async () => [await creepLimit(1, 1.10948), await creepLimit(2, 1.27827), await creepLimit(5, 1.6429)],
  },
  {
    id: '014-e',
    source: `${SOURCE}, appendix: a clamped cube`,
    async run() {
      const [plain, mixed] = [await clamped('displacement'), await clamped('mean-dilatation')]
      const critical = turningPoints(mixed)[0]?.[1]
      return [
        holds('the Q1P0 brick passes a peak of the voltage', critical !== undefined),
        holds('the plain brick does not soften', turningPoints(plain).length === 0),
        holds('the plain brick reaches over 3 times that voltage', plain.at(-1)![1] > 3 * critical),
      ]
    },
  },
]
