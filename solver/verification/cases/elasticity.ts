// Closed forms of linear elasticity on curved shapes, which test the meshes as much as the elements.
import type { CellName } from '../../model/schema/meshes'
import { holds, relative, type Check, type VerificationCase } from '../case'
import { fixedIncrements, oneBody, probesOf, rollers, type Draft, type Recipe } from '../models'

const [E, NU] = [200, 0.3]
const [INNER, OUTER, PRESSURE] = [100, 200, 0.1]

function elastic(mesh: Recipe, draft: Draft): Promise<Record<string, number>> {
  const material = { type: 'linear-elastic', youngsModulus: E, poissonsRatio: NU }
  return probesOf(oneBody(mesh, material, { strain: 'small', ...fixedIncrements(1), ...draft }))
}

interface Vessel {
  mesh(cell: CellName, divisions: number): Recipe
  cuts: string[]
  displacement: number
  hoopStress: number
  /** Of the part of the inner surface that is modelled. */
  area: number
}

const wall = (divisions: number): Extract<Recipe, { type: 'tube' }>['layers'] => [
  { name: 'wall', thickness: OUTER - INNER, divisions },
]

function cylinder(): Vessel {
  const A = (PRESSURE * INNER ** 2) / (OUTER ** 2 - INNER ** 2)
  const B = A * OUTER ** 2
  return {
    mesh: (cell, n) => ({
      type: 'tube',
      innerRadius: INNER,
      length: 10,
      angle: 90,
      layers: wall(n),
      hoopDivisions: 2 * n,
      axialDivisions: 1,
      cell,
    }),
    cuts: ['start', 'end', 'zMin', 'zMax'],
    displacement: ((1 + NU) / E) * ((1 - 2 * NU) * A * INNER + B / INNER),
    hoopStress: A + B / INNER ** 2,
    area: (Math.PI / 2) * INNER * 10,
  }
}

function sphere(): Vessel {
  const A = (PRESSURE * INNER ** 3) / (OUTER ** 3 - INNER ** 3)
  const B = A * OUTER ** 3
  return {
    mesh: (cell, n) => ({
      type: 'spherical-shell',
      innerRadius: INNER,
      layers: wall(n),
      portion: 'octant',
      arcDivisions: n / 2,
      cell,
    }),
    cuts: ['xCut', 'yCut', 'zCut'],
    displacement: ((1 - 2 * NU) * A * INNER + ((1 + NU) * B) / (2 * INNER ** 2)) / E,
    hoopStress: A + B / (2 * INNER ** 3),
    area: (Math.PI / 2) * INNER ** 2,
  }
}

/** The error in energy falls as h²ᵖ. */
async function lame(vessel: Vessel): Promise<Check[]> {
  const energy = (PRESSURE * vessel.displacement * vessel.area) / 2
  const run = (cell: CellName, divisions: number): Promise<Record<string, number>> =>
    elastic(vessel.mesh(cell, divisions), {
      conditions: [
        ...rollers(...vessel.cuts),
        { name: 'pressure', type: 'pressure', on: 'body.inner', value: PRESSURE },
      ],
      probes: [
        { name: 'energy', type: 'energy' },
        { name: 'displacement', type: 'displacement', on: 'body.inner' },
        { name: 'hoop', type: 'stress', component: 'hoop', on: 'body.inner' },
      ],
    })
  const checks: Check[] = []
  for (const [cell, order] of [
    ['hex8', 1],
    ['tet4', 1],
    ['wedge6', 1],
    ['hex20', 2],
    ['tet10', 2],
  ] as const) {
    const [coarse, fine] = [await run(cell, 6), await run(cell, order === 1 ? 10 : 8)]
    const rate =
      Math.log(Math.abs((coarse.energy - energy) / (fine.energy - energy))) / Math.log((order === 1 ? 10 : 8) / 6)
    checks.push(
      relative(`${cell}: rate of the error in energy`, rate, 2 * order, 0.15),
      relative(`${cell}: inner displacement`, fine.displacement, vessel.displacement, order === 1 ? 0.02 : 0.001),
    )
    if (order === 2) checks.push(relative(`${cell}: inner hoop stress`, fine.hoop, vessel.hoopStress, 0.03))
  }
  return checks
}

/** A plate 100 holes wide and a tenth of a radius thick, which is as good as infinite and in plane stress. */
async function kirsch(): Promise<Check[]> {
  const run = (n: number): Promise<Record<string, number>> =>
    elastic(
      {
        type: 'plate-with-hole',
        size: [200, 200, 0.05],
        holeRadius: 1,
        portion: 'quarter',
        arcDivisions: n,
        radialDivisions: 6 * n,
        radialGrading: 150,
        thicknessDivisions: 1,
        cell: 'hex20',
      },
      {
        conditions: [
          ...rollers('xCut', 'yCut', 'zMin'),
          { name: 'pull', type: 'traction', on: 'body.xMax', value: [1, 0, 0] },
        ],
        probes: [
          { name: 'side', type: 'stress', component: 'xx', at: [0, 1, 0] },
          { name: 'front', type: 'stress', component: 'yy', at: [1, 0, 0] },
          { name: 'away', type: 'stress', component: 'xx', at: [0, 2, 0] },
          { name: 'opening', type: 'displacement', component: 'x', at: [1, 0, 0] },
        ],
      },
    )
  const [coarse, fine] = [await run(4), await run(12)]
  return [
    relative('stress concentration', fine.side, 3, 0.005),
    relative('hoop stress on the line of the pull', fine.front, -1, 0.01),
    relative('stress at two radii', fine.away, 1 + 1 / 8 + 3 / 32, 0.005),
    relative('displacement of the edge of the hole', fine.opening, 3 / E, 0.002),
    holds('the finer mesh is nearer', Math.abs(fine.side - 3) < Math.abs(coarse.side - 3)),
  ]
}

export const ELASTICITY_CASES: VerificationCase[] = [
  { id: 'kirsch', source: 'Kirsch (1898): a hole in a plate under tension', run: kirsch },
  {
    id: 'lame-cylinder',
    source: "Lamé's thick cylinder in plane strain, as in Kadapa (2024)",
    run: () => lame(cylinder()),
  },
  { id: 'lame-sphere', source: "Lamé's thick sphere, as in Kadapa (2024)", run: () => lame(sphere()) },
]
