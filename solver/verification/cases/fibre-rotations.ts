import { atLeast, holds, relative, type Check, type VerificationCase } from '../case'
import { fixedIncrements, probesAt, probesOf, solved } from '../models'
import { bend, cantilever, pinchedCylinder, pulledCylinder, roof, slitAnnulus } from '../shell-models'
import type { Discretization } from '../standard-models'

const SOURCE = 'Meftah et al. (2015), with the data of Sze, Liu and Lo (2004)'
const brick = (formulation: Discretization['formulation']): Discretization => ({ cell: 'hex8', formulation })
const [SFR8, SFR8I, SHELL] = [brick('sfr8'), brick('sfr8i'), brick('solid-shell')]
/** Abaqus's C3D20. */
const QUADRATIC: Discretization = { cell: 'hex20', formulation: 'displacement' }

async function snap(element: Discretization, thickness: number, peak: number, count: number): Promise<Check[]> {
  const path = (await solved(roof(element, thickness, count))).history.map(({ probes }) => probes)
  const top = path.findIndex(({ P }, k) => path[k + 1]?.P < P)
  const trough = Math.min(...path.slice(top).map(({ P }) => P))
  const label = `${element.formulation}, ${count} × ${count}, ${thickness} thick`
  const goesBack = path.some(({ w }, k) => path[k + 1]?.w < w)
  return [
    relative(`${label}: peak load`, path[top].P, peak, 0.05),
    holds(
      `${label}: the load falls by more than half, and rises again`,
      trough < peak / 2 && path.at(-1)!.P > trough + peak / 2,
    ),
    holds(
      `${label}: the path snaps back, to a negative load, only if thin`,
      (goesBack && trough < 0) === thickness < 10,
    ),
  ]
}

export const FIBRE_ROTATION_CASES: VerificationCase[] = [
  {
    id: '004-a',
    source: `${SOURCE}: the cantilever`,
    async run() {
      const [automatic, stepped] = [
        await probesOf(cantilever(SFR8I)),
        await solved(cantilever(SFR8I, 1, fixedIncrements(40))),
      ]
      const plain = (await probesOf(cantilever(SFR8))).w
      const [trilinear, finer] = [
        await probesOf(cantilever(brick('displacement'))),
        await probesOf(cantilever(SFR8, 2)),
      ]
      return [
        relative('SFR8I: deflection', automatic.w, 6.698, 0.02),
        relative('SFR8I: shortening', -automatic.u, 3.286, 0.02),
        ...[3.015, 4.933, 6.031].map((w, k) =>
          relative(`SFR8I: deflection at F = ${k + 1}`, probesAt(stepped, (k + 1) / 4).w, w, 0.02),
        ),
        relative('SFR8I: 40 equal steps against automatic ones', stepped.summary.probes.w, automatic.w, 1e-6),
        holds(
          'SFR8 is too stiff, but better than H8, and better on a finer mesh',
          trilinear.w < plain && plain < finer.w && finer.w < 6.698,
        ),
        relative('solid shell: deflection', (await probesOf(cantilever(SHELL))).w, 6.698, 0.01),
      ]
    },
  },
  {
    id: '004-b',
    source: 'Meftah et al. (2015), with the data of Bathe and Bolourchi (1979): the 45° bend',
    async run() {
      const [enhanced, plain, quadratic] = [
        await probesOf(bend(SFR8I)),
        await probesOf(bend(SFR8)),
        await probesOf(bend(QUADRATIC)),
      ]
      return [
        ...[...'xyz'].map((axis) =>
          relative(`SFR8I against the 20-node brick, along ${axis}`, enhanced[`u${axis}`], quadratic[`u${axis}`], 0.03),
        ),
        relative('20-node brick: out of plane', quadratic.uz, 53.4, 0.01),
        atLeast('SFR8I over SFR8, out of plane', enhanced.uz / plain.uz, 1.03),
      ]
    },
  },
  {
    id: '004-c',
    source: `${SOURCE}: the open cylinder`,
    long: true,
    async run() {
      const deflection = async (element: Discretization, divisions: number[], draft = {}): Promise<number> =>
        (await probesOf(pulledCylinder(element, divisions, draft))).w
      return [
        relative('SFR8I, 24 × 36', await deflection(SFR8I, [24, 36]), 2.425, 0.03),
        relative(
          'SFR8I, 8 × 12: 50 equal steps against automatic ones',
          await deflection(SFR8I, [8, 12], fixedIncrements(50)),
          await deflection(SFR8I, [8, 12]),
          1e-6,
        ),
        relative('solid shell, 24 × 36', await deflection(SHELL, [24, 36]), 2.425, 0.03),
      ]
    },
  },
  {
    id: '004-d',
    source: `${SOURCE}: the pinched cylinder`,
    long: true,
    async run() {
      const deflection = async (element: Discretization): Promise<number> =>
        -(await probesOf(pinchedCylinder(element, [16, 16]))).w
      const [quadratic, enhanced, plain] = [
        await deflection(QUADRATIC),
        await deflection(SFR8I),
        await deflection(SFR8),
      ]
      return [
        relative('20-node brick', quadratic, 1.6, 0.05),
        holds(
          `SFR8I, at ${enhanced.toFixed(3)}, falls short as in the paper, and SFR8 more so`,
          plain < enhanced && enhanced < 1.6,
        ),
        relative('solid shell', await deflection(SHELL), 1.6, 0.05),
      ]
    },
  },
  {
    id: '004-e',
    source: `${SOURCE}: the slit annulus`,
    long: true,
    async run() {
      const lift = (element: Discretization): Promise<Record<string, number>> => probesOf(slitAnnulus(element, [4, 40]))
      const [enhanced, plain] = [await lift(SFR8I), await lift(SFR8)]
      const checks = [
        holds(
          `SFR8I, at ${enhanced.outer.toFixed(2)}, falls short as in the paper, and SFR8 more so`,
          plain.outer < enhanced.outer && enhanced.outer < 17.528,
        ),
      ]
      for (const [name, element] of Object.entries({ '20-node brick': QUADRATIC, 'solid shell': SHELL })) {
        const { inner, outer } = await lift(element)
        checks.push(
          relative(`${name}: inner edge`, inner, 13.891, 0.05),
          relative(`${name}: outer edge`, outer, 17.528, 0.05),
        )
      }
      return checks
    },
  },
  {
    id: '004-f',
    source: `${SOURCE}: the hinged roof`,
    long: true,
    async run() {
      const checks = []
      for (const [element, count] of [
        [SFR8I, 4],
        [SHELL, 8],
      ] as const)
        checks.push(...(await snap(element, 12.7, 2226, count)), ...(await snap(element, 6.35, 586, count)))
      return checks
    },
  },
]
