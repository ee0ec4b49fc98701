import type { CellName } from '../../model/schema/meshes'
import { absolute, relative, type Check, type VerificationCase } from '../case'
import { oneBody, probesAt, rollers, solved, type Entry } from '../models'

const [E, YIELD] = [200_000, 250]
const PERFECTLY_PLASTIC = { type: 'plastic', youngsModulus: E, poissonsRatio: 0.3, yieldStress: YIELD }

const step = (name: string, count: number): Entry<'steps'> => ({
  name,
  type: 'static',
  increments: { type: 'fixed', count },
})

/**
 * Plane strain, with the bore pushed out. Without change of volume u = C/r, so the material is plastic within the
 * radius c where 2μC/c² = k = σy/√3, and p = k (1 − c²/b² + 2 ln(c/a)). The limit 2k ln(b/a) holds for any ν.
 */
async function thickCylinder(cell: CellName, divisions: number): Promise<Check[]> {
  const [a, b, c, angle, k] = [1, 2, 1.5, 4, YIELD / Math.sqrt(3)]
  const pushed = async (poissonsRatio: number, radial: number): Promise<Record<string, number>> => {
    const layers = [{ name: 'wall', thickness: b - a, divisions }]
    const project = oneBody(
      { type: 'tube', innerRadius: a, length: 0.1, angle, layers, hoopDivisions: 2, axialDivisions: 1, cell },
      { ...PERFECTLY_PLASTIC, poissonsRatio },
      {
        strain: 'small',
        conditions: [
          ...rollers('start', 'end', 'zMin', 'zMax'),
          { name: 'push', type: 'cylindrical-displacement', on: 'body.inner', radial },
        ],
        probes: [
          { name: 'force', type: 'reaction', on: 'body.inner', component: 'radial' },
          { name: 'pressure', type: 'expression', value: `force / ${(0.1 * a * angle * Math.PI) / 180}` },
          { name: 'hoop', type: 'stress', on: 'body.outer', component: 'hoop' },
          { name: 'flow', type: 'field', field: 'plastic_strain', on: 'body.inner' },
        ],
      },
    )
    return (await solved(project)).summary.probes
  }
  const C = (3 * k * c * c) / (2 * E)
  const [partly, wholly] = [await pushed(0.49999, C / a), await pushed(0.3, 0.05)]
  return [
    relative(`${cell}: pressure, half yielded`, partly.pressure, k * (1 - (c / b) ** 2 + 2 * Math.log(c / a)), 0.005),
    relative(`${cell}: outer hoop stress, half yielded`, partly.hoop, 2 * k * (c / b) ** 2, 0.01),
    relative(`${cell}: plastic strain of the bore`, partly.flow, (YIELD / E) * ((c / a) ** 2 - 1), 0.02),
    relative(`${cell}: limit pressure`, wholly.pressure, 2 * k * Math.log(b / a), 0.005),
  ]
}

/**
 * A strip is bent to n times the curvature of first yield, and let go. It carries M = 1.5 My (1 − 1/(3n²)), springs back
 * by M/EI, and is left with σy − M/W at its surface. At ν = ½ the stress is uniaxial in elastic and plastic parts
 * alike. The readings are far from the free end, which can hold no residual stress.
 */
async function springBack(strain: 'small' | 'finite'): Promise<Check[]> {
  const [length, gauge, half, width, n] = [4, 0.5, 0.5, 0.1, 4]
  const curvature = (n * YIELD) / (E * half)
  const angle = `(${curvature * length} * t)`
  // The end of an arc also draws in.
  const turn = strain === 'small' ? `${angle} * y` : `sin${angle} * y - ${length} * ${angle}^2 / 6`
  const solution = await solved(
    oneBody(
      { type: 'block', size: [length, 2 * half, width], origin: [0, -half, 0], divisions: [8, 16, 1] },
      { ...PERFECTLY_PLASTIC, poissonsRatio: 0.499 },
      {
        strain,
        steps: [{ name: 'bend', type: 'static' }, step('release', 2)],
        selections: [{ name: 'centre', type: 'nearest', point: [0, 0, 0] }],
        conditions: [
          ...rollers('xMin', 'zMin'),
          { name: 'held', type: 'fixed', on: 'centre', x: false, z: false },
          { name: 'turn', type: 'displacement', on: 'body.xMax', x: turn, steps: ['bend'] },
        ],
        probes: [
          { name: 'top', type: 'displacement', at: [gauge, half, 0], component: 'x' },
          { name: 'bottom', type: 'displacement', at: [gauge, -half, 0], component: 'x' },
          { name: 'surface', type: 'stress', at: [0, half, 0], component: 'xx' },
          { name: 'lost', type: 'energy', kind: 'dissipated' },
        ],
      },
    ),
  )
  const [bent, released] = [probesAt(solution, 1), probesAt(solution, 2)]
  const recovery = (bent.top - bent.bottom - released.top + released.bottom) / (2 * half * gauge)
  const moment = 1.5 * (1 - 1 / (3 * n * n))
  const work = ((YIELD ** 2 / E) * (n - 1) ** 2 * length * half * width) / n
  return [
    relative(`${strain} strain: curvature that springs back`, recovery, (moment * curvature) / n, 0.01),
    relative(`${strain} strain: residual stress at the surface`, released.surface, YIELD * (1 - moment), 0.02),
    relative(`${strain} strain: plastic work`, bent.lost, work, 0.01),
  ]
}

const NITINOL = {
  type: 'nitinol',
  austeniteModulus: 60_000,
  austenitePoissonsRatio: 0.33,
  martensiteModulus: 28_000,
  martensitePoissonsRatio: 0.33,
  transformationStrain: 0.046,
  loadingStart: 460,
  loadingEnd: 500,
  unloadingStart: 240,
  unloadingEnd: 210,
  compressionStart: 690,
}

/** A cube is taken through logarithmic strains, a step for each. Gives the Kirchhoff stress and more at each. */
async function uniaxialPath(constants: object, strains: number[]): Promise<Record<string, number>[]> {
  const points = [0, ...strains].map((strain, time): [number, number] => [time, Math.expm1(strain)])
  const solution = await solved(
    oneBody(
      { type: 'block', size: [1, 1, 1], divisions: [1, 1, 1] },
      { ...NITINOL, ...constants },
      {
        steps: strains.map((_, k) => ({ name: `leg ${k + 1}`, type: 'static' })),
        amplitudes: [{ name: 'path', type: 'table', points }],
        conditions: [
          ...rollers('xMin', 'yMin', 'zMin'),
          { name: 'flat', type: 'equal-displacement', on: 'body.yMax', y: true },
          { name: 'level', type: 'equal-displacement', on: 'body.zMax', z: true },
          { name: 'pull', type: 'displacement', on: 'body.xMax', x: 1, amplitude: 'path' },
        ],
        probes: [
          { name: 'cauchy', type: 'stress', on: 'all', component: 'xx' },
          { name: 'volume', type: 'volume' },
          { name: 'stress', type: 'expression', value: 'cauchy * volume' },
          { name: 'fraction', type: 'field', field: 'martensite_fraction', on: 'all' },
          { name: 'lost', type: 'energy', kind: 'dissipated' },
        ],
      },
    ),
  )
  return strains.map((_, k) => probesAt(solution, k + 1))
}

async function nitinolLoop(): Promise<Check[]> {
  const { austeniteModulus: EA, martensiteModulus: EM, transformationStrain } = NITINOL
  const strainAt = ([stress, fraction]: number[]): number =>
    stress * ((1 - fraction) / EA + fraction / EM) + fraction * transformationStrain
  // prettier-ignore
  const loop = [[460, 0], [480, 0.5], [500, 1], [800, 1], [240, 1], [225, 0.5], [210, 0], [0, 0], [-690, 0]]
  const found = await uniaxialPath({}, [...loop.map(strainAt), -690 / EA - 1e-3])
  // ∮ σ dε = −∮ ε dσ, and Simpson's rule is exact on each side of the loop.
  const area = loop.slice(0, 7).reduce((sum, from, k) => {
    const to = loop[(k + 1) % 7]
    const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]
    return sum - ((to[0] - from[0]) * (strainAt(from) + 4 * strainAt(middle) + strainAt(to))) / 6
  }, 0)

  // With one modulus, the loop in compression is that in tension with 1.5 times the stress, at 1/1.5 of the strain.
  // prettier-ignore
  const pressed = [[-720, 0.5], [-900, 1], [-337.5, 0.5], [0, 0]]
  const squeezed = await uniaxialPath(
    { martensiteModulus: EA },
    pressed.map(([stress, fraction]) => stress / EA - (fraction * transformationStrain) / 1.5),
  )
  const checks = (points: number[][], results: Record<string, number>[], label: string): Check[] =>
    points.flatMap(([stress, fraction], k) => [
      absolute(`${label}, point ${k + 1}: stress`, results[k].stress, stress, 1e-3),
      absolute(`${label}, point ${k + 1}: martensite`, results[k].fraction, fraction, 1e-6),
    ])
  return [
    ...checks(loop, found, 'two moduli'),
    relative('energy lost in the loop', found[7].lost, area, 1e-6),
    absolute('stress just past the start in compression', found[9].stress, -690, 3),
    ...checks(pressed, squeezed, 'compression'),
  ]
}

export const METAL_CASES: VerificationCase[] = [
  {
    id: 'plastic-cylinder',
    source: 'A perfectly plastic thick cylinder in plane strain, in closed form',
    run: async () => [...(await thickCylinder('hex8', 48)), ...(await thickCylinder('hex20', 12))],
  },
  {
    id: 'spring-back',
    source: 'Pure bending of a perfectly plastic strip, in closed form',
    run: async () => [...(await springBack('small')), ...(await springBack('finite'))],
  },
  { id: 'nitinol-loop', source: 'The uniaxial loop that the constants define, in closed form', run: nitinolLoop },
]
