import { largestMagnitude } from '../../math/vector'
import { absolute, relative, type Check, type VerificationCase } from '../case'
import { fixedIncrements, oneBody, rollers, solved, type Entry, type Recipe } from '../models'
import { THEORIES, type PlaneCell, type Theory } from '../plane-patch'
import { eachOf } from './plane'

const STEEL = { type: 'linear-elastic', youngsModulus: 200_000, poissonsRatio: 0.3 }
const PLANE_MODULUS = 200_000 / (1 - 0.3 ** 2)
const RADIUS = 10
const HALF_SPACE = {
  type: 'rectangle',
  size: [3, 3],
  origin: [0, -3],
  grading: [60, 1 / 150],
} satisfies Partial<Recipe>
const TOTALS: Entry<'probes'>[] = [
  { name: 'force', type: 'contact', of: 'touch' },
  { name: 'area', type: 'contact', of: 'touch', measure: 'area' },
]

/** A rigid roller in plane strain, or a rigid ball, on a half space. */
async function hertz(plane: Theory, cell: PlaneCell): Promise<Check[]> {
  const [isBall, thickness] = [plane === 'axisymmetric', 0.4]
  const mesh: Recipe = { ...HALF_SPACE, cell, divisions: [200, cell === 'quad4' ? 24 : 10] }
  const depth = isBall ? 0.004 : 0.006
  const touching: Entry<'conditions'>[] = [
    {
      name: 'touch',
      type: 'rigid-sphere',
      on: 'body.yMax',
      centre: [0, RADIUS, 0],
      radius: RADIUS,
      movement: [0, -depth, 0],
    },
  ]
  const draft = {
    ...fixedIncrements(2),
    strain: 'small' as const,
    conditions: [...rollers('xMin', 'yMin'), ...touching],
    probes: TOTALS,
  }
  const project = oneBody(mesh, STEEL, draft, isBall ? { plane } : { plane, thickness })
  const { frame, summary } = await solved(project)
  const { force, area } = summary.probes
  const peak = frame.points.contact_pressure!.reduce((most, value) => (value > most ? value : most), 0)
  const load = isBall ? force : (2 * force) / thickness
  const reach = isBall
    ? Math.cbrt((0.75 * load * RADIUS) / PLANE_MODULUS)
    : Math.sqrt((4 * load * RADIUS) / (Math.PI * PLANE_MODULUS))
  const label = `${isBall ? 'ball' : 'roller'}, ${cell}`
  return [
    relative(
      `${label}: peak pressure`,
      peak,
      isBall ? (1.5 * load) / (Math.PI * reach ** 2) : (2 * load) / (Math.PI * reach),
      0.03,
    ),
    relative(`${label}: half width in contact`, isBall ? Math.sqrt(area / Math.PI) : area / thickness, reach, 0.03),
  ]
}

/** Two blocks with unlike meshes pass on a uniform pressure. */
async function stack(type: 'contact' | 'tie', plane: Theory, [lower, upper]: PlaneCell[]): Promise<Check[]> {
  const pressure = 100
  const conditions: Entry<'conditions'>[] = [
    ...rollers('xMin', 'yMin'),
    { name: 'guide', type: 'symmetry', on: 'top.xMin' },
    { name: 'press', type: 'pressure', on: 'top.yMax', value: pressure },
    { name: 'touch', type, on: 'top.yMin', against: 'body.yMax' },
  ]
  const parts: Entry<'parts'>[] = [
    { name: 'body', touching: 'separate', mesh: { type: 'rectangle', cell: lower, size: [2, 1], divisions: [3, 2] } },
    {
      name: 'top',
      mesh: { type: 'rectangle', cell: upper, origin: [0, 1], size: [2, 1], divisions: [5, 2], grading: [2, 1] },
    },
  ]
  const probes = type === 'contact' ? TOTALS : []
  const draft = { ...fixedIncrements(1), strain: 'small' as const, parts, conditions, probes }
  const { frame, summary } = await solved(oneBody(parts[0].mesh, STEEL, draft, { plane }))
  const misses = frame.points.stress!.filter((_, k) => k % 6 === 1).map((stress) => stress / pressure + 1)
  const [label, area] = [`${type}, ${plane}, ${upper} on ${lower}`, plane === 'axisymmetric' ? 4 * Math.PI : 2]
  return [
    absolute(`${label}: relative error in stress`, largestMagnitude(misses), 0, 1e-6),
    ...(type === 'contact' ? [relative(`${label}: force`, summary.probes.force, pressure * area, 1e-6)] : []),
  ]
}

/** Two incompressible rings, the inner too large by δ: p = 2 μ δ (b² − a²)(c² − b²) / (b³ (c² − a²)) in plane strain. */
async function shrinkFit(plane: Theory): Promise<Check[]> {
  const [a, b, c, overlap, mu] = [1, 2, 3, 1e-3, 1000]
  const isSlice = plane === 'axisymmetric'
  const ring = (from: number, to: number, count: number): Recipe =>
    isSlice
      ? { type: 'rectangle', cell: 'quad8', origin: [from, 0], size: [to - from, 1], divisions: [6, count / 8] }
      : {
          type: 'tube',
          cell: 'quad8',
          innerRadius: from,
          length: 1,
          angle: 90,
          layers: [{ name: 'wall', thickness: to - from, divisions: 6 }],
          hoopDivisions: count,
          axialDivisions: 1,
        }
  const parts: Entry<'parts'>[] = [
    { name: 'hub', touching: 'separate', mesh: ring(a, b + overlap, 24) },
    { name: 'rim', touching: 'separate', mesh: ring(b, c, 16) },
  ]
  const [inner, outer, ...cuts] = isSlice ? ['xMin', 'xMax', 'yMin', 'yMax'] : ['inner', 'outer', 'start', 'end']
  const conditions: Entry<'conditions'>[] = [
    ...parts.flatMap(({ name }) =>
      cuts.map((cut) => ({ name: name + cut, type: 'symmetry' as const, on: `${name}.${cut}` })),
    ),
    { name: 'touch', type: 'contact', on: `hub.${outer}`, against: `rim.${inner}` },
  ]
  const material = { type: 'linear-elastic', youngsModulus: 3 * mu, poissonsRatio: 0.5 }
  const draft = { ...fixedIncrements(2), strain: 'small' as const, parts, conditions, probes: TOTALS }
  const { force, area } = (await solved(oneBody(parts[0].mesh, material, draft, { plane }))).summary.probes
  const pressure = (2 * mu * overlap * (b ** 2 - a ** 2) * (c ** 2 - b ** 2)) / (b ** 3 * (c ** 2 - a ** 2))
  return [relative(`${plane}: pressure`, force / area, pressure, 0.01)]
}

/** A block that is dragged over a floor, at finite strain. */
async function sliding(): Promise<Check[]> {
  const friction = 0.2
  const parts: Entry<'parts'>[] = [
    { name: 'body', touching: 'separate', mesh: { type: 'rectangle', size: [6, 1], divisions: [11, 2] } },
    { name: 'top', mesh: { type: 'rectangle', origin: [1, 1], size: [2, 0.5], divisions: [8, 2] } },
  ]
  const conditions: Entry<'conditions'>[] = [
    { name: 'floor', type: 'fixed', on: 'body' },
    { name: 'drag', type: 'displacement', on: 'top.yMax', x: '2 * t', y: '-0.01 * min(1, 20 * t)' },
    { name: 'touch', type: 'contact', on: 'top.yMin', against: 'body.yMax', friction },
  ]
  const probes = (['x', 'y'] as const).map((name): Entry<'probes'> => ({
    name,
    type: 'reaction',
    on: 'top.yMax',
    component: name,
  }))
  const draft = { ...fixedIncrements(20), parts, conditions, probes }
  const { x, y } = (await solved(oneBody(parts[0].mesh, { type: 'neo-hooke', mu: 1, kappa: 3 }, draft))).summary.probes
  return [relative('drag over the normal force', -x / y, friction, 0.01)]
}

const PAIRINGS: PlaneCell[][] = [
  ['quad4', 'tri3'],
  ['quad4', 'quad8'],
  ['tri6', 'quad9'],
]

export const PLANE_CONTACT_CASES: VerificationCase[] = [
  ...(['contact', 'tie'] as const).map((type) => ({
    id: `plane-${type}-patch`,
    source: 'A uniform pressure across unlike meshes',
    run: () => eachOf(THEORIES, (plane) => eachOf(PAIRINGS, (cells) => stack(type, plane, cells))),
  })),
  {
    id: 'plane-contact-hertz',
    source: 'Hertz, as in Johnson (1985)',
    run: () =>
      eachOf(['strain', 'axisymmetric'] as const, (plane) =>
        eachOf(['quad4', 'quad8'] as const, (cell) => hertz(plane, cell)),
      ),
  },
  {
    id: 'plane-contact-shrink-fit',
    source: "Lamé's compound tube",
    run: () => eachOf(['strain', 'axisymmetric'] as const, shrinkFit),
  },
  { id: 'plane-contact-friction', source: "Coulomb's law", run: sliding },
]
