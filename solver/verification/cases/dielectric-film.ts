import dielectricFilm from '../../../resources/examples/dielectric-film.pliant?raw'
import membraneModes from '../../../resources/examples/dielectric-membrane-modes.pliant?raw'
import { solve } from '../../analysis/solve-in-memory'
import type { Project } from '../../model/schema/project'
import { absolute, holds, relative, type Check, type VerificationCase } from '../case'
import { curveOf, exampleWith, named, readAt, turningPoints, unitVoltage } from '../dielectrics'
import { solved } from '../models'

const SOURCE = 'Liu, Foo and Zhang (2017)'

interface FilmReference {
  prestretch: number
  /** Stretch and normalized voltage of the peak and the valley. */
  turns: [number, number][]
  /** Normalized voltage by stretch. */
  along: Record<number, number>
}

const FILMS: FilmReference[] = [
  {
    prestretch: 1,
    turns: [
      [1.2633, 0.6891],
      [5.4313, 0.25704],
    ],
    along: { 5: 0.26009, 7: 0.34256 },
  },
  {
    prestretch: 2,
    turns: [
      [3.3716, 0.2289],
      [4.5917, 0.22505],
    ],
    along: { 5: 0.22621, 7: 0.33368 },
  },
  { prestretch: 3, turns: [], along: { 5: 0.2002, 7: 0.32757 } },
  { prestretch: 4, turns: [], along: { 5: 0.15768, 7: 0.31899 } },
  { prestretch: 6, turns: [], along: { 7: 0.27132 } },
]

async function tracedFilm({ prestretch, turns, along }: FilmReference): Promise<Check[]> {
  const project = exampleWith(dielectricFilm, { prestretch })
  // Short arcs, so that the curve can be read between its points.
  Object.assign(project.steps![1], { maximum: 0.02, maxIncrements: 2000 })
  const solution = await solved(project)
  const curve = curveOf(solution, 'stretch', 'normalizedVoltage', 'actuate')
  const found = turningPoints(curve)
  const label = `λpre = ${prestretch}`
  const reported = (solution.summary.pullInVoltage ?? 0) / unitVoltage(1e-4)
  return [
    absolute(`${label}: turning points`, found.length, turns.length, 0),
    relative(`${label}: reported pull-in voltage`, reported, turns[0]?.[1] ?? 0, 1e-3),
    ...turns.flatMap(([stretch, voltage], k) => [
      relative(`${label}: stretch at the ${k ? 'valley' : 'peak'}`, found[k]?.[0], stretch, 1e-3),
      relative(`${label}: voltage at the ${k ? 'valley' : 'peak'}`, found[k]?.[1], voltage, 1e-3),
    ]),
    ...Object.entries(along).map(([stretch, voltage]) =>
      relative(`${label}: voltage at λ = ${stretch}`, readAt(curve, Number(stretch)), voltage, 1e-3),
    ),
  ]
}

/** The film as a cube, charged in one increment to a normalized voltage of 0.34: its stretch, and the iterations until the residual is under 1e-4. */
async function inOneIncrement(coupling: 'monolithic' | 'block-diagonal'): Promise<Record<string, number>> {
  const project: Project = exampleWith(dielectricFilm, { thickness: 0.1 })
  const value = '0.34 * 1.02166^4 * unitVoltage * permittivity * side^2 / thickness'
  Object.assign(named(project, 'conditions', 'electrode'), { type: 'charge', value })
  project.steps = [{ name: 'actuate', type: 'static', increments: { type: 'fixed', count: 1 } }]
  project.solver = { coupling, maxIterations: 200 }
  const residuals: number[] = []
  const { summary } = await solve(project, {
    onEvent: (event) => event.type === 'iteration' && residuals.push(event.residual),
  })
  return { ...summary.probes, iterations: residuals.findLastIndex((residual) => residual >= 1e-4) + 2 }
}

export const DIELECTRIC_FILM_CASES: VerificationCase[] = [
  {
    id: '011-a',
    source: `${SOURCE}, §4.1: a Gent film under dead loads, in closed form`,
    async run() {
      const checks: Check[] = []
      for (const film of FILMS) checks.push(...(await tracedFilm(film)))
      return checks
    },
  },
  {
    id: '011-b',
    source: `${SOURCE}, §4.1: the rate of convergence`,
    async run() {
      const [coupled, blocks] = [await inOneIncrement('monolithic'), await inOneIncrement('block-diagonal')]
      return [
        relative('voltage, coupled', coupled.normalizedVoltage, 0.34, 1e-4),
        relative('stretch, coupled', coupled.stretch, 1.02166, 1e-5),
        relative('stretch, block-diagonal', blocks.stretch, 1.02166, 1e-5),
        absolute('iterations to a residual of 1e-4, coupled', coupled.iterations, 4, 1),
        holds(`block-diagonal takes at least 10 (${blocks.iterations})`, blocks.iterations >= 10),
      ]
    },
  },
  {
    id: '011-d',
    source: `${SOURCE}, §4.3: a rectangular membrane; the formula of the taut membrane`,
    async run() {
      const checks: Check[] = []
      for (const [prestretch, stress, ...references] of [
        [2, 177109, 148.8, 188.2, 239.9, 274.4],
        [4, 919817, 339.1, 428.9, 546.8, 625.2],
      ]) {
        const { frequencies, probes } = (await solved(exampleWith(membraneModes, { prestretch }))).summary
        checks.push(relative(`λpre = ${prestretch}: stress, Pa`, probes.tension, stress, 1e-4))
        checks.push(
          ...references.map((reference, k) =>
            relative(`λpre = ${prestretch}: frequency ${k + 1}, Hz`, frequencies![k], reference, 0.01),
          ),
        )
      }
      return checks
    },
  },
]
