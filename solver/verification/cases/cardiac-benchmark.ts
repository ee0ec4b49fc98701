import { relative, type Check, type VerificationCase } from '../case'
import { oneBody, probesOf, rollers, solved, type Entry } from '../models'
import { MUSCLE } from './myocardium'

const SOURCE = 'Land et al. (2015)'
const INCOMPRESSIBLE = { type: 'guccione', volumetric: 'incompressible' }
const rise = (name: string, at: [number, number, number]): Entry<'probes'> => ({
  name,
  type: 'displacement',
  component: 'z',
  at,
})

async function beam(): Promise<Check[]> {
  const { tip } = await probesOf(
    oneBody(
      { type: 'block', size: [10, 0.5, 1], divisions: [16, 1, 2], grading: [4, 1, 1], cell: 'hex27' },
      { ...INCOMPRESSIBLE, c: 2, bf: 8, bt: 2, bfs: 4 },
      {
        conditions: [
          { name: 'clamp', type: 'fixed', on: 'body.xMin' },
          ...rollers('yMax'),
          { name: 'pressure', type: 'pressure', on: 'body.zMin', value: 0.004 },
        ],
        probes: [rise('tip', [10, 0.5, 1])],
      },
    ),
  )
  return [relative('deformed z of the point (10, 0.5, 1), mm', 1 + tip, 4.17, 0.02)]
}

async function inflation(): Promise<Check[]> {
  const shape = { innerRadius: 7, outerRadius: 10, innerLength: 17, outerLength: 20, base: 5 }
  const { inner, outer } = await probesOf(
    oneBody(
      {
        type: 'ventricle',
        ...shape,
        portion: 'quarter',
        arcDivisions: 3,
        longDivisions: 6,
        wallDivisions: 2,
        cell: 'hex20',
      },
      { ...INCOMPRESSIBLE, c: 10, bf: 1, bt: 1, bfs: 1 },
      {
        conditions: [
          { name: 'base', type: 'fixed', on: 'body.base' },
          ...rollers('xCut', 'yCut'),
          { name: 'pressure', type: 'pressure', on: 'body.inner', value: 10 },
        ],
        solver: { stability: 'never' },
        probes: [rise('inner', [0, 0, -17]), rise('outer', [0, 0, -20])],
      },
    ),
  )
  return [
    relative('z of the inner apex, mm', inner - 17, -26.53, 0.02),
    relative('z of the outer apex, mm', outer - 20, -28.18, 0.02),
  ]
}

/** The speed of a wave along a held strand, over that of Nagumo's front. Its cells are half the width √(2dτ/c) of the front. */
async function waveSpeedRatio(): Promise<number> {
  const [timeScale, c, threshold] = [0.0129, 8, 0.1]
  const width = Math.sqrt((2 * MUSCLE.conductivity * timeScale) / c)
  const speed = (MUSCLE.conductivity * (1 - 2 * threshold)) / width
  const [length, size] = [40 * width, width / 2]
  const { summary } = await solved(
    oneBody(
      { type: 'block', size: [length, size, size], divisions: [80, 1, 1] },
      // Without recovery the cell is Nagumo's.
      { ...MUSCLE, threshold, recoveryRate: 1e-12, mu1: 1e-12 },
      {
        conditions: [
          { name: 'held', type: 'fixed', on: 'all' },
          { name: 'start', type: 'membrane-potential', on: 'body.xMin', value: 20 },
        ],
        steps: [{ name: 'wave', type: 'transient', duration: (1.1 * length) / speed, accuracy: 2e-4 }],
        probes: [0.4, 0.8].map((share, k) => ({
          name: `time${k}`,
          type: 'field',
          field: 'activation_time',
          at: [share * length, 0, 0],
        })),
      },
    ),
  )
  return (0.4 * length) / (summary.probes.time1 - summary.probes.time0) / speed
}

export const CARDIAC_BENCHMARK_CASES: VerificationCase[] = [
  { id: 'land-beam', source: `${SOURCE}: problem 1, as fenicsx-pulse solves it`, run: beam },
  { id: 'land-inflation', source: `${SOURCE}: problem 2, as a public implementation solves it`, run: inflation },
  {
    id: 'muscle-wave',
    source: "The closed form of Nagumo's travelling front",
    long: true,
    run: async () => [relative('speed over that of the closed form', await waveSpeedRatio(), 1, 0.03)],
  },
]
