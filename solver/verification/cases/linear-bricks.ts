// NH14 and Q1EP, beside the bricks that their papers compare them with.
import { elementEigenvalues } from '../../analysis/element-matrix'
import type { Project } from '../../model/schema/project'
import { absolute, holds, relative, type Check, type VerificationCase } from '../case'
import {
  fixedIncrements,
  oneBody,
  probesOf,
  rollers,
  type Draft,
  type Entry,
  type MaterialConstants,
  type SectionDraft,
} from '../models'
import { cooksMembrane } from '../standard-models'
import { smallStrainPatch } from './patch-tests'

const REN = 'Ren, Zhang and Ouyang (2001)'
const KUSSNER = 'Küssner and Reddy (2001)'
const LINEAR: Draft = { strain: 'small', ...fixedIncrements(1) }
const hooke = (youngsModulus: number, poissonsRatio: number): MaterialConstants => ({
  type: 'linear-elastic',
  youngsModulus,
  poissonsRatio,
})
const motionAt = (name: string, component: string, at: [number, number, number]): Entry<'probes'> => ({
  name,
  type: 'displacement',
  component,
  at,
})
const QUADS = {
  E4: { formulation: 'wilson-taylor' },
  γ: { formulation: 'equivalent-element' },
  h: { formulation: 'equivalent-element', hourglass: 'plain' },
  Q1: { formulation: 'displacement' },
} satisfies Record<string, SectionDraft>

async function tension(formulation: 'displacement' | 'nh14'): Promise<Check[]> {
  const conditions = [
    ...rollers('xMin', 'yMin', 'zMin'),
    { name: 'pull', type: 'pressure', on: 'body.xMax', value: -2000 } as const,
  ]
  const probes = [...'xyz'].flatMap((axis): Entry<'probes'>[] => [
    motionAt(`u${axis}`, axis, [8, 1, 2]),
    { name: `s${axis}`, type: 'stress', component: axis + axis, at: [8, 1, 2] },
  ])
  const found = await probesOf(
    oneBody(
      { type: 'block', size: [8, 1, 2], divisions: [2, 1, 1] },
      hooke(1500, 0.3),
      { ...LINEAR, conditions, probes },
      { formulation },
    ),
  )
  return Object.entries({ ux: 32 / 3, uy: -0.4, uz: -0.8, sx: 2000, sy: 0, sz: 0 }).map(([name, value]) =>
    absolute(
      `${formulation}: ${name[0] === 'u' ? 'displacement' : 'stress'} along ${name[1]}`,
      found[name],
      value,
      1e-9,
    ),
  )
}

/** A beam 10 long and 2 deep along y, bent by a couple of forces on its end nodes. Its root is free to contract. */
function bentBeam(
  mesh: Entry<'parts'>['mesh'],
  material: MaterialConstants,
  moment: number,
  section: SectionDraft,
): Project {
  const nodes = (name: string, x: number, y: number, toY = y, toZ = 1): Entry<'selections'> => ({
    name,
    type: 'box',
    entity: 'nodes',
    from: [x - 0.01, y - 0.01, -0.01],
    to: [x + 0.01, toY + 0.01, toZ + 0.01],
  })
  return oneBody(
    mesh,
    material,
    {
      ...LINEAR,
      selections: [
        nodes('root', 0, 0, 2),
        nodes('foot', 0, 0),
        nodes('corner', 0, 0, 0, 0),
        nodes('bottom', 10, 0),
        nodes('top', 10, 2),
      ],
      conditions: [
        { name: 'root', type: 'displacement', on: 'root', x: 0 },
        { name: 'corner', type: 'fixed', on: 'corner' },
        ...(mesh.type === 'block' ? [{ name: 'foot', type: 'displacement', on: 'foot', y: 0 } as const] : []),
        { name: 'pull', type: 'force', on: 'bottom', value: [moment / 2, 0, 0] },
        { name: 'push', type: 'force', on: 'top', value: [-moment / 2, 0, 0] },
      ],
      probes: ['bottom', 'top'].map((on) => ({ name: on, type: 'displacement', component: 'y', on })),
    },
    section,
  )
}

/** The edge between the two leans by `distortion` at each end. */
function twoQuads(distortion: number, section: SectionDraft): Promise<Record<string, number>> {
  const coordinates = [0, 5 - distortion, 10, 0, 5 + distortion, 10].flatMap((x, k) => [x, k < 3 ? 0 : 2, 0])
  const cells = [{ type: 'quad4' as const, ids: [1, 2], nodes: [1, 2, 5, 4, 2, 3, 6, 5] }]
  // Beam theory gives 1 for M = 2 E I/((1 − ν²) L²).
  const moment = (2 * 70 * (2 / 3)) / ((1 - 0.3 ** 2) * 100)
  return probesOf(
    bentBeam({ type: 'explicit', nodeIds: [1, 2, 3, 4, 5, 6], coordinates, cells }, hooke(70, 0.3), moment, section),
  )
}

async function cook(
  material: MaterialConstants,
  shear: number,
  count: number,
  section: SectionDraft,
  draft = LINEAR,
): Promise<number> {
  return (
    await probesOf(
      cooksMembrane(
        { material, thickness: 1, divisions: [count, count, 1], shear },
        { cell: 'quad4', ...section },
        draft,
      ),
    )
  ).tip
}

const repeated = (pairs: number[][]): number[] => pairs.flatMap(([value, count = 1]) => new Array(count).fill(value))
/** Table 2, without its surplus row, with 1.3333 for 13.3333, and with the exact integral 10/27 for three of the ⅔. */
const RELAXED = [[1 / 3, 2], [10 / 27, 3], [2 / 3, 3], [4 / 3], [2, 8], [3e9]]
const EIGENVALUES = {
  displacement: [[1 / 3, 2], [1, 3], [4 / 3], [2, 5], [1e9 / 9, 3], [2e9 / 3, 3], [3e9]],
  'wilson-taylor': [[1 / 3, 2], [2 / 3, 3], [4 / 3], [2, 8], [1e9 / 9, 3], [3e9]],
  'enhanced-12': RELAXED,
  'equivalent-element': RELAXED,
}

export const LINEAR_BRICK_CASES: VerificationCase[] = [
  { id: '002-a', source: `${REN}, §3.1: the patch test`, run: () => smallStrainPatch('hex8', 'nh14') },
  {
    id: '002-b',
    source: `${REN}, Table 1`,
    run: async () => [...(await tension('displacement')), ...(await tension('nh14'))],
  },
  {
    id: '002-c',
    source: `${REN}, Table 2`,
    async run() {
      const tip = async (formulation: 'displacement' | 'nh14'): Promise<number> =>
        (
          await probesOf(
            bentBeam({ type: 'block', size: [10, 2, 1], divisions: [3, 1, 1] }, hooke(1500, 0.3), 2000, {
              formulation,
            }),
          )
        ).top
      return [
        absolute('H8: deflection', await tip('displacement'), 45.79, 0.01),
        absolute('NH14: deflection', await tip('nh14'), 98.14, 0.01),
      ]
    },
  },
  {
    id: '003-a',
    source: `${KUSSNER}, Example 1: two elements`,
    async run() {
      const checks = []
      for (const name of ['E4', 'γ', 'h'] as const)
        checks.push(absolute(`${name}, undistorted`, (await twoQuads(0, QUADS[name])).top, 1, 1e-9))
      for (const distortion of [1, 2, 3]) {
        const meanOf = async (section: SectionDraft): Promise<number> => {
          const { top, bottom } = await twoQuads(distortion, section)
          return (top + bottom) / 2
        }
        checks.push(
          absolute(`h, distorted by ${distortion}: the mean of top and bottom`, await meanOf(QUADS.h), 1, 1e-9),
          holds(
            `γ is nearer than Q1-E4, distorted by ${distortion}`,
            Math.abs((await meanOf(QUADS.γ)) - 1) < Math.abs((await meanOf(QUADS.E4)) - 1),
          ),
        )
      }
      return checks
    },
  },
  {
    id: '003-b',
    source: `${KUSSNER}, Example 2, with the usual data for Cook's membrane`,
    async run() {
      const tip = (count: number, name: keyof typeof QUADS): Promise<number> =>
        cook(hooke(250, 0.4999), 100, count, QUADS[name])
      const [enhanced, projected, plain, locked] = [
        await tip(8, 'E4'),
        await tip(8, 'γ'),
        await tip(8, 'h'),
        await tip(8, 'Q1'),
      ]
      const miss = (value: number): number => Math.abs(value - 7.77)
      return [
        relative('Q1-E4, 32 × 32', await tip(32, 'E4'), 7.77, 0.02),
        relative('Q1EP, 32 × 32', await tip(32, 'γ'), 7.77, 0.02),
        relative('Q1EP against Q1-E4, 8 × 8', projected, enhanced, 0.01),
        holds(
          'with γ or h, the error is under a tenth of that of Q1',
          Math.max(miss(projected), miss(plain)) < miss(locked) / 10,
        ),
      ]
    },
  },
  {
    id: '003-c',
    source: `${KUSSNER}, Table 1: Cook's membrane with plasticity`,
    async run() {
      const metal = { ...hooke(70, 1 / 3), type: 'plastic', yieldStress: 0.243, hardeningModulus: 0.135 }
      const tip = (count: number, section: SectionDraft, steps: number): Promise<number> =>
        cook(metal, 1.8, count, section, { ...LINEAR, ...fixedIncrements(steps) })
      const checks = []
      for (const [count, enhanced, onePoint] of [
        [2, 0.6543, 0.5527],
        [4, 1.107, 0.7166],
        [8, 2.1727, 1.2745],
        [16, 2.3496, 1.839],
      ]) {
        checks.push(
          relative(`Q1-E4, ${count} a side, in 10 steps`, await tip(count, QUADS.E4, 10), enhanced, 0.001),
          // The paper gives no steps. The stabilization lags by one, so 10 steps fall 14 and 17 % short on the finer meshes.
          relative(`Q1EP, ${count} a side, in 50 steps`, await tip(count, QUADS.γ, 50), onePoint, 0.1),
        )
      }
      return checks
    },
  },
  {
    id: '003-e',
    source: `${KUSSNER}, Table 2, corrected: the eigenvalues of a cube`,
    async run() {
      const [mu, kappa] = [2, 2e9]
      const checks = []
      for (const [formulation, list] of Object.entries(EIGENVALUES)) {
        const cube = oneBody(
          { type: 'block', size: [1, 1, 1], divisions: [1, 1, 1] },
          { type: 'neo-hooke', mu, kappa },
          LINEAR,
          { formulation } as SectionDraft,
        )
        const found = (await elementEigenvalues(cube)).slice(6)
        const errors = repeated(list).map((value, k) => Math.abs(found[k] / value - 1))
        checks.push(absolute(`${formulation}: largest relative error of the 18`, Math.max(...errors), 0, 1e-4))
      }
      return checks
    },
  },
]
