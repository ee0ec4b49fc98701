import { relative, type Check, type VerificationCase } from '../case'
import { fixedIncrements, oneBody, probesOf, rollers, solved, type Entry, type Recipe } from '../models'
import { THEORIES, type PlaneCell, type Theory } from '../plane-patch'

const [A, B] = [1, 2]
const RUBBER = { type: 'neo-hooke', mu: 1, volumetric: 'incompressible' }
const wall = (divisions: number): { name: string; thickness: number; divisions: number }[] => [
  { name: 'wall', thickness: B - A, divisions },
]

/** A quarter of a tube's section, or a slice of its wall of unit length, with its supports and the name of its bore. */
function tube(cell: PlaneCell, plane: Theory, divisions: number): [Recipe, Entry<'conditions'>[], string] {
  if (plane === 'axisymmetric') {
    const slice: Recipe = { type: 'rectangle', cell, origin: [A, 0], size: [B - A, 1], divisions: [divisions, 2] }
    return [slice, rollers('yMin', 'yMax'), 'body.xMin']
  }
  const counts = { layers: wall(divisions), hoopDivisions: 2 * divisions, axialDivisions: 1 }
  return [
    { type: 'tube', cell, innerRadius: A, length: 1, angle: 90, ...counts },
    rollers('start', 'end'),
    'body.inner',
  ]
}

const inflation = (on: string, value: number): Entry<'conditions'> => ({
  name: 'inflation',
  type: 'pressure',
  on,
  value,
})
const widening = (on: string): Entry<'probes'> => ({ name: 'u', type: 'displacement', on, component: 'radial' })

async function lame(cell: PlaneCell, plane: Theory, nu: number): Promise<Check[]> {
  const [mesh, supports, bore] = tube(cell, plane, 12)
  const probes: Entry<'probes'>[] = [widening(bore), { name: 'hoop', type: 'stress', on: bore, component: 'hoop' }]
  const material = { type: 'linear-elastic', youngsModulus: 1000, poissonsRatio: nu }
  const conditions = [...supports, inflation(bore, 1)]
  const { u, hoop } = await probesOf(
    oneBody(mesh, material, { ...fixedIncrements(1), strain: 'small', conditions, probes }, { plane }),
  )
  const stress = (B ** 2 + A ** 2) / (B ** 2 - A ** 2)
  const axial = plane === 'stress' ? 0 : nu * (stress - 1)
  const label = `${cell}, ${plane}, ν = ${nu}`
  return [
    relative(`${label}: widening of the bore`, u, (A * (stress - nu * (axial - 1))) / 1000, 1e-3),
    relative(`${label}: hoop stress there`, hoop, stress, 0.01),
  ]
}

/** Rivlin (1949): the pressure that stretches the bore of an incompressible neo-Hookean tube of fixed length. */
async function finiteTube(cell: PlaneCell, plane: Theory): Promise<Check[]> {
  const inner = 1.6
  const outer = Math.sqrt(1 + ((inner ** 2 - 1) * A ** 2) / B ** 2)
  const pressure = Math.log(inner / outer) + (outer ** -2 - inner ** -2) / 2
  const [mesh, supports, bore] = tube(cell, plane, cell === 'quad4' ? 24 : 8)
  const probes: Entry<'probes'>[] = [widening(bore), { name: 'lumen', type: 'enclosed-volume', on: bore }]
  const conditions = [...supports, inflation(bore, pressure)]
  const { u, lumen } = await probesOf(oneBody(mesh, RUBBER, { conditions, probes }, { plane }))
  const share = plane === 'axisymmetric' ? 1 : 1 / 4
  return [
    relative(`${cell}, ${plane}: widening of the bore`, u, A * (inner - 1), 2e-3),
    relative(`${cell}, ${plane}: volume of the lumen`, lumen, share * Math.PI * (A * inner) ** 2, 2e-3),
  ]
}

/** Green and Zerna (1954): the pressure in an incompressible neo-Hookean ball. */
async function finiteSphere(cell: PlaneCell): Promise<Check[]> {
  const inner = 1.4
  const outer = Math.cbrt(1 + ((inner ** 3 - 1) * A ** 3) / B ** 3)
  const pressure = 2 / outer + outer ** -4 / 2 - 2 / inner - inner ** -4 / 2
  const mesh: Recipe = {
    type: 'spherical-shell',
    cell,
    innerRadius: A,
    layers: wall(10),
    portion: 'half',
    arcDivisions: 6,
  }
  const probes: Entry<'probes'>[] = [
    { name: 'pole', type: 'displacement', at: [0, A, 0], component: 'y' },
    { name: 'cavity', type: 'enclosed-volume', on: 'body.inner' },
    { name: 'rubber', type: 'volume' },
  ]
  const conditions = [...rollers('yCut'), inflation('body.inner', pressure)]
  const { pole, cavity, rubber } = await probesOf(
    oneBody(mesh, RUBBER, { conditions, probes }, { plane: 'axisymmetric' }),
  )
  return [
    relative(`${cell}: rise of the pole`, pole, A * (inner - 1), 2e-3),
    relative(`${cell}: volume of the cavity`, cavity, (2 / 3) * Math.PI * (A * inner) ** 3, 2e-3),
    relative(`${cell}: volume of the rubber`, rubber, (2 / 3) * Math.PI * (B ** 3 - A ** 3), 1e-5),
  ]
}

/** The nominal stress of an incompressible neo-Hookean strip is μ (λ − λ⁻²). */
async function rubberStrip(cell: PlaneCell): Promise<Check[]> {
  const [stretch, thickness] = [3, 0.1]
  const value: [number, number, number] = [thickness * (stretch - stretch ** -2), 0, 0]
  const conditions: Entry<'conditions'>[] = [
    ...rollers('xMin', 'yMin'),
    { name: 'pull', type: 'force', on: 'body.xMax', value },
  ]
  const probes = (['x', 'y'] as const).map((name): Entry<'probes'> => ({
    name,
    type: 'displacement',
    at: [1, 1, 0],
    component: name,
  }))
  const mesh: Recipe = { type: 'rectangle', cell, size: [1, 1], divisions: [2, 2] }
  const { x, y } = await probesOf(oneBody(mesh, RUBBER, { conditions, probes }, { plane: 'stress', thickness }))
  return [relative(`${cell}: stretch`, 1 + x, stretch, 1e-6), relative(`${cell}: width`, 1 + y, stretch ** -0.5, 1e-6)]
}

/** Suo (2010): ε V² / (μ H²) is 1 − λ⁻⁴ for a film in plane strain, and λ⁻² − λ⁻⁸ for a disc. */
async function dielectricFilm(plane: Theory): Promise<Check[]> {
  const [stretch, height, thickness, permittivity] = [1.15, 0.5, 3, 2]
  const isDisc = plane === 'axisymmetric'
  // A strip that is free across its width spreads like the disc.
  const [field, spread] =
    plane === 'strain' ? [1 - stretch ** -4, stretch] : [stretch ** -2 - stretch ** -8, stretch ** 2]
  const conditions: Entry<'conditions'>[] = [
    ...rollers('xMin', 'yMin'),
    { name: 'ground', type: 'ground', on: 'body.yMin' },
    { name: 'top', type: 'voltage', on: 'body.yMax', value: height * Math.sqrt(field / permittivity) },
  ]
  const probes: Entry<'probes'>[] = [
    { name: 'u', type: 'displacement', on: 'body.xMax', component: 'x' },
    { name: 'capacitance', type: 'capacitance', on: 'body.yMax' },
  ]
  const mesh: Recipe = { type: 'rectangle', size: [1, height], divisions: [3, 2] }
  const section = isDisc ? { plane } : { plane, thickness }
  const { u, capacitance } = await probesOf(oneBody(mesh, { ...RUBBER, permittivity }, { conditions, probes }, section))
  const atRest = (permittivity * (isDisc ? Math.PI : thickness)) / height
  return [
    relative(`${plane}: stretch`, 1 + u, stretch, 1e-6),
    relative(`${plane}: capacitance`, capacitance, atRest * spread ** 2, 1e-5),
  ]
}

/** The first frequencies of a slender cantilever, and of a thin clamped disc (Leissa 1969). */
async function firstFrequency(plane: Theory): Promise<Check[]> {
  const [youngsModulus, nu, density, height] = [1e6, 0.3, 2, 0.01]
  const isDisc = plane === 'axisymmetric'
  const mesh: Recipe = { type: 'rectangle', cell: 'quad8', size: [1, height], divisions: [100, 2] }
  const material = { type: 'linear-elastic', youngsModulus, poissonsRatio: nu, density }
  const conditions: Entry<'conditions'>[] = [{ name: 'clamp', type: 'fixed', on: 'body.xMax' }]
  const steps: Entry<'steps'>[] = [{ name: 'modes', type: 'modes', count: 2 }]
  const section = isDisc ? { plane } : { plane, thickness: 0.2 }
  const { summary } = await solved(oneBody(mesh, material, { strain: 'small', conditions, steps }, section))
  const modulus = plane === 'stress' ? youngsModulus : youngsModulus / (1 - nu ** 2)
  const rate = (isDisc ? 10.2158 : 3.516) * height * Math.sqrt(modulus / (12 * density))
  return [relative(`${plane}: first frequency`, summary.frequencies![0], rate / (2 * Math.PI), 3e-3)]
}

export async function eachOf<Item>(items: readonly Item[], run: (item: Item) => Promise<Check[]>): Promise<Check[]> {
  const checks: Check[] = []
  for (const item of items) checks.push(...(await run(item)))
  return checks
}

export const PLANE_CASES: VerificationCase[] = [
  {
    id: 'plane-lame',
    source: "Lamé's thick tube",
    run: () =>
      eachOf(THEORIES, async (plane) => [...(await lame('quad8', plane, 0.3)), ...(await lame('tri6', plane, 0.5))]),
  },
  {
    id: 'plane-rubber-tube',
    source: 'Rivlin (1949), in closed form',
    run: () =>
      eachOf(['quad4', 'quad9', 'tri6'] as const, (cell) =>
        eachOf(['strain', 'axisymmetric'] as const, (plane) => finiteTube(cell, plane)),
      ),
  },
  {
    id: 'plane-rubber-sphere',
    source: 'Green and Zerna (1954), in closed form',
    run: () => eachOf(['quad8', 'tri6'] as const, finiteSphere),
  },
  {
    id: 'plane-rubber-strip',
    source: 'Uniaxial tension, in closed form',
    run: () => eachOf(['quad4', 'quad8', 'tri3'] as const, rubberStrip),
  },
  { id: 'plane-dielectric', source: 'Suo (2010), in closed form', run: () => eachOf(THEORIES, dielectricFilm) },
  {
    id: 'plane-frequencies',
    source: 'Euler–Bernoulli beam; Leissa (1969)',
    run: () => eachOf(THEORIES, firstFrequency),
  },
]
