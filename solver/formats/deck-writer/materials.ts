import type { CheckedMaterial } from '../../materials/checked-material'
import { orthotropicStiffness, STIFFNESS_ENTRIES, type Stiffness } from '../../materials/library/anisotropic-elastic'
import type { Vector } from '../../math/vector'
import { turned } from '../deck/keywords/elasticity'
import { polynomialPowers } from '../deck/keywords/hyperelasticity'
import type { DeckText } from './deck-text'

type Numbers = Record<string, number>
/** A material of the project, with its expressions worked out. */
export type Constants = Numbers & Record<'terms' | 'fibres' | 'hardening' | 'martensiteYield', Numbers[] | undefined>

export interface MaterialContext {
  deck: DeckText
  place: string
  isFinite: boolean
  /** The project's material axes in those of the deck. */
  axes: readonly Vector[]
}

type Write = (constants: Constants, context: MaterialContext) => void

/** A D that makes its term vanish. CalculiX would put a default in place of zero. */
const NO_TERM = 1e30

/** For an incompressible material. More would lock the elements of CalculiX further. */
const PENALTY = 1000

function card({ deck }: MaterialContext, keyword: string, values: number[]): void {
  deck.line(keyword)
  deck.wrapped(values, 8)
}

function compliances(m: Constants, count: number, { deck, place }: MaterialContext, form = 'quadratic'): number[] {
  if (![form, 'incompressible'].includes(String(m.volumetric ?? form)))
    deck.approximate(place, `its volumetric energy becomes that of ${deck.program}`)
  const all = [2 / m.kappa, 1 / m.bulk4, 1 / m.bulk6, NaN, NaN, NaN]
  if (all.slice(count).some(Boolean)) deck.omit(place, 'its higher bulk terms are left out')
  if (deck.dialect === 'calculix' && all.slice(0, count).some((d) => d < 1e-10))
    deck.omit(place, 'CalculiX replaces a D under 1e-10 by its default; use units in which the moduli are smaller')
  return all.slice(0, count).map((d) => d || (deck.dialect === 'calculix' ? NO_TERM : 0))
}

function limited(order: number, { deck, place }: MaterialContext): number {
  const most = deck.dialect === 'calculix' ? 3 : 6
  if (order > most) deck.omit(place, `its terms beyond order ${most} are left out`)
  return Math.min(order, most)
}

const neoHooke: Write = (m, context) =>
  card(context, '*HYPERELASTIC, NEO HOOKE', [m.mu / 2, ...compliances(m, 1, context)])

const hooke: Write = (m, context) => card(context, '*ELASTIC', [m.youngsModulus, m.poissonsRatio])

/** At finite strain, each program has its own measure of strain for Hooke's law. */
const hookeAs =
  (dialect: string, write: Write): Write =>
  (m, context) => {
    const { deck, place, isFinite } = context
    if (isFinite && deck.dialect !== dialect)
      deck.approximate(place, `${deck.program} takes another measure of strain, which shows when the strain is large`)
    write(m, context)
  }

function anisotropic(stiffness: Stiffness, context: MaterialContext): void {
  const own = turned(stiffness, context.axes)
  card(
    context,
    `*ELASTIC, TYPE=${context.deck.dialect === 'abaqus' ? 'ANISOTROPIC' : 'ANISO'}`,
    STIFFNESS_ENTRIES.map(({ key }) => own[key]),
  )
}

const polynomial: Write = (m, context) => {
  const order = limited(Math.max(...m.terms!.map(({ i, j }) => i + j)), context)
  const weights = polynomialPowers(order, false).map(({ i, j }) =>
    m.terms!.reduce((sum, term) => sum + (term.i === i && term.j === j ? term.c : 0), 0),
  )
  card(context, `*HYPERELASTIC, POLYNOMIAL, N=${order}`, [...weights, ...compliances(m, order, context)])
}

const ogden: Write = (m, context) => {
  const order = limited(m.terms!.length, context)
  const pairs = m.terms!.slice(0, order).flatMap(({ mu, alpha }) => [(mu * alpha) / 2, alpha])
  card(context, `*HYPERELASTIC, OGDEN, N=${order}`, [...pairs, ...compliances(m, order, context)])
}

const arrudaBoyce: Write = (m, context) => {
  if (String(m.invariants) === 'full') context.deck.approximate(context.place, 'its invariant becomes isochoric')
  card(context, '*HYPERELASTIC, ARRUDA-BOYCE', [
    m.mu,
    Math.sqrt(m.chainLinks),
    ...compliances(m, 1, context, 'simo-taylor'),
  ])
}

const holzapfel: Write = (m, context) => {
  const { deck, place } = context
  const { fibres = [] } = m
  if (!fibres.length || deck.dialect === 'calculix') {
    if (fibres.length) deck.omit(place, 'its fibres are left out, since CalculiX has no such material')
    return neoHooke(m, context)
  }
  const families = fibres.map(({ k1, k2, dispersion }) => [k1, k2, dispersion])
  if (new Set(families.map(String)).size > 1) deck.omit(place, 'all its fibres get the constants of the first family')
  if (fibres.length > 3) deck.omit(place, 'Abaqus takes three families of fibres at most')
  if (String(m.invariants) !== 'isochoric' || !m.tensionOnly || String(m.tensionTest) !== 'strain')
    deck.approximate(place, 'its fibres take isochoric invariants, and act when their strain E is positive')
  const keyword = `*ANISOTROPIC HYPERELASTIC, HOLZAPFEL, LOCAL DIRECTIONS=${fibres.length}`
  card(context, keyword, [m.mu / 2, ...compliances(m, 1, context, 'simo-taylor'), ...families[0]])
}

/** The plastic strain up to which a law of hardening is tabulated. */
const TABLE_END = 10

const plastic: Write = (m, context) => {
  const { deck, place } = context
  const { yieldStress, hardeningModulus, kinematicModulus, saturationStress, saturationRate, hardening = [] } = m
  hooke(m, context)
  const isIsotropic = hardening.length > 0 || hardeningModulus > 0 || saturationRate > 0
  if (kinematicModulus && isIsotropic) deck.omit(place, 'its kinematic hardening is written as isotropic')
  deck.line(kinematicModulus && !isIsotropic ? '*PLASTIC, HARDENING=KINEMATIC' : '*PLASTIC')
  const table = [{ plasticStrain: 0, stress: yieldStress }, ...hardening]
  const stressAt = (strain: number): number => {
    const from = table.findLast(({ plasticStrain }) => plasticStrain <= strain)!
    const to = table.find(({ plasticStrain }) => plasticStrain > strain)
    const slope = to ? (to.stress - from.stress) / (to.plasticStrain - from.plasticStrain) : 0
    const gained = saturationRate ? (yieldStress - saturationStress) * Math.expm1(-saturationRate * strain) : 0
    return from.stress + slope * (strain - from.plasticStrain) + gained + (hardeningModulus + kinematicModulus) * strain
  }
  const curved = saturationRate ? Array.from({ length: 60 }, (_, k) => (8 * (k / 59) ** 2) / saturationRate) : []
  const far = hardeningModulus || kinematicModulus ? [TABLE_END] : []
  const strains = new Set([...table.map(({ plasticStrain }) => plasticStrain), ...curved, ...far])
  for (const strain of [...strains].sort((a, b) => a - b)) deck.line(stressAt(strain), strain)
}

const nitinol: Write = (m, context) => {
  const { deck, place } = context
  card(context, '*ELASTIC', [m.austeniteModulus, m.austenitePoissonsRatio])
  if (deck.dialect === 'calculix')
    return deck.omit(place, 'it is written as elastic, since CalculiX has no such material')
  // Nodes are at 0 degrees, so the reference temperature is written relative to the material's own.
  const cooling = m.referenceTemperature - m.temperature || 0
  const slopes = cooling ? [m.loadingSlope || 0, m.unloadingSlope || 0] : [0, 0]
  const martensite = [m.martensiteModulus ?? m.austeniteModulus, m.martensitePoissonsRatio ?? m.austenitePoissonsRatio]
  const plateaus = [
    m.loadingStart,
    m.loadingEnd,
    m.unloadingStart,
    m.unloadingEnd,
    m.compressionStart ?? m.loadingStart,
  ]
  card(context, '*SUPERELASTIC', [...martensite, m.transformationStrain, ...plateaus, cooling, ...slopes])
  if (m.martensiteYield?.length) deck.line('*SUPERELASTIC HARDENING')
  for (const { stress, strain } of m.martensiteYield ?? []) deck.line(stress, strain)
}

const WRITERS: Record<string, Write | undefined> = {
  'neo-hooke': neoHooke,
  'mooney-rivlin': (m, context) =>
    card(context, '*HYPERELASTIC, MOONEY-RIVLIN', [m.c10, m.c01, ...compliances(m, 1, context)]),
  yeoh: (m, context) => card(context, '*HYPERELASTIC, YEOH', [m.c10, m.c20, m.c30, ...compliances(m, 3, context)]),
  polynomial,
  ogden,
  'arruda-boyce': arrudaBoyce,
  'holzapfel-gasser-ogden': holzapfel,
  'linear-elastic': hookeAs('abaqus', hooke),
  'st-venant-kirchhoff': hookeAs('calculix', hooke),
  'orthotropic-elastic': hookeAs('calculix', (m, context) => anisotropic(orthotropicStiffness(m), context)),
  'anisotropic-elastic': hookeAs('calculix', anisotropic),
  plastic,
  nitinol,
}

/** The cards under `*MATERIAL`. */
export function writeMaterial(material: CheckedMaterial, given: Constants, context: MaterialContext): void {
  const { deck, place, isFinite } = context
  const { definition, law, density } = material
  const { shear } = material.moduli
  const isPenalized = law.isIncompressible && deck.dialect === 'calculix'
  if (isPenalized) deck.approximate(place, `CalculiX needs a bulk modulus, and gets ${PENALTY} shear moduli`)
  const bulk = isPenalized ? PENALTY * shear : law.isIncompressible ? Infinity : material.moduli.bulk
  const poissonsRatio = (3 - (2 * shear) / bulk) / (6 + (2 * shear) / bulk)
  const constants = law.isIncompressible ? ({ ...given, kappa: bulk, poissonsRatio } as unknown as Constants) : given
  const write = WRITERS[definition.name]
  if (!isFinite && !definition.linear && !law.inelastic) {
    // CalculiX would turn NLGEOM on for a hyperelastic material.
    if (constants.fibres?.length) deck.omit(place, 'its fibres are left out at small strain')
    card(context, '*ELASTIC', [2 * shear * (1 + poissonsRatio), poissonsRatio])
  } else if (write) write(constants, context)
  else {
    deck.omit(place, `it is written as neo-Hookean, since ${deck.program} has no ${definition.title} material`)
    card(context, '*HYPERELASTIC, NEO HOOKE', [shear / 2, 2 / bulk])
  }
  if (law.branches?.length) deck.omit(place, 'its viscosity is left out')
  if (law.medium) deck.omit(place, `its ${law.medium.kind} is left out`)
  if (law.electric !== undefined) deck.omit(place, 'its permittivity is left out')
  if (density !== undefined) card(context, '*DENSITY', [density])
}
