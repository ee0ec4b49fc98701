import { brief, Refusal } from '../../problems'
import type { HardeningCurve } from '../inelastic/hardening'
import type { SuperelasticConstants } from '../inelastic/superelasticity'
import { defineMaterial, numberOf, ratio, stress, type Constants, type ListParameter } from '../material'
import { elasticConstants, lameConstants } from './elastic-constants'

const row = {
  stress: stress('True stress', { example: 1200 }),
  strain: ratio('Total strain', { example: 0.09, description: 'Logarithmic.' }),
}

const martensiteYield: ListParameter<typeof row> = {
  kind: 'list',
  title: 'Yield of martensite',
  description: 'Points of the tensile curve from first yield on. Without any, martensite stays elastic.',
  item: row,
  example: [{ stress: 1200, strain: 0.09 }],
  optional: true,
}

const degrees = numberOf('ratio', {})
const slope = { bounds: { atLeast: 0 }, default: 0, description: 'The rise of the plateau for each degree.' }

const parameters = {
  austeniteModulus: stress("Young's modulus of austenite", { example: 60000 }),
  austenitePoissonsRatio: { ...elasticConstants.poissonsRatio, title: "Poisson's ratio of austenite", example: 0.33 },
  martensiteModulus: stress("Young's modulus of martensite", { example: 28000 }),
  martensitePoissonsRatio: { ...elasticConstants.poissonsRatio, title: "Poisson's ratio of martensite", example: 0.33 },
  transformationStrain: ratio('Transformation strain', {
    bounds: { above: 0, below: 0.5 },
    example: 0.045,
    description: 'In tension: where the line of elastic martensite meets zero stress.',
  }),
  loadingStart: stress('Loading plateau starts', { example: 450, description: 'The plateaus are those in tension.' }),
  loadingEnd: stress('Loading plateau ends', { example: 500 }),
  unloadingStart: stress('Unloading plateau starts', { example: 250 }),
  unloadingEnd: stress('Unloading plateau ends', { example: 200 }),
  compressionStart: stress('Loading plateau starts in compression', {
    optional: true,
    example: 650,
    description: 'As a positive number. By default, as in tension.',
  }),
  referenceTemperature: degrees('Reference temperature', {
    default: 37,
    description: 'At which the plateaus are given.',
  }),
  temperature: degrees('Temperature', { optional: true, example: 37, description: 'By default, the reference one.' }),
  loadingSlope: stress('Loading stress per degree', slope),
  unloadingSlope: stress('Unloading stress per degree', slope),
  martensiteYield,
}
type Nitinol = Constants<typeof parameters>

function refuse(cause: string, ...path: (string | number)[]): never {
  throw new Refusal(cause, { path })
}

function plateausOf(constants: Nitinol): Pick<SuperelasticConstants, 'loading' | 'unloading'> {
  const { loadingStart, loadingEnd, unloadingStart, unloadingEnd, referenceTemperature } = constants
  if (loadingEnd < loadingStart) refuse('cannot be less than the start of the loading plateau', 'loadingEnd')
  if (unloadingStart >= loadingStart) refuse('must be less than the start of the loading plateau', 'unloadingStart')
  if (unloadingEnd > unloadingStart) refuse('cannot be more than the start of the unloading plateau', 'unloadingEnd')
  const warming = (constants.temperature ?? referenceTemperature) - referenceTemperature
  const [up, down] = [warming * constants.loadingSlope, warming * constants.unloadingSlope]
  if (warming !== 0 && up === 0 && down === 0) refuse('has no effect without the stresses per degree', 'temperature')
  const loading = { start: loadingStart + up, end: loadingEnd + up }
  const unloading = { start: unloadingStart + down, end: unloadingEnd + down }
  if (unloading.end <= 0)
    refuse(`is too cold for superelasticity: the unloading plateau would end at ${brief(unloading.end)}`, 'temperature')
  if (unloading.start >= loading.start) refuse('puts the unloading plateau above the loading one', 'temperature')
  return { loading, unloading }
}

/** The transformation's strain in compression at which its driving force is that of tension when it starts. */
function strainInCompression(constants: Nitinol): number {
  const { loadingStart: tension, compressionStart: compression = tension, transformationStrain } = constants
  const softening = 1 / constants.martensiteModulus - 1 / constants.austeniteModulus
  if (transformationStrain + softening * constants.loadingEnd <= 0)
    refuse('is so high that the strain would fall along the loading plateau', 'martensiteModulus')
  const strain = (transformationStrain * tension + (softening * (tension ** 2 - compression ** 2)) / 2) / compression
  if (strain <= 0) refuse('is too far above the start in tension for these moduli', 'compressionStart')
  return strain
}

function hardeningOf(
  { martensiteYield = [], martensiteModulus }: Nitinol,
  plateauEnd: number,
): HardeningCurve | undefined {
  if (martensiteYield.length === 0) return undefined
  const [first] = martensiteYield
  if (first.stress <= plateauEnd) refuse('must be above the loading plateau', 'martensiteYield', 0, 'stress')
  const table = martensiteYield.map(({ stress, strain }) => ({
    stress,
    plasticStrain: strain - first.strain - (stress - first.stress) / martensiteModulus,
  }))
  for (let k = 1; k < table.length; k++) {
    if (table[k].stress < table[k - 1].stress)
      refuse('cannot be less than in the row before', 'martensiteYield', k, 'stress')
    if (table[k].plasticStrain <= table[k - 1].plasticStrain)
      refuse('must rise from the row before by more than the elastic strain does', 'martensiteYield', k, 'strain')
  }
  return { table, modulus: 0, gain: 0, rate: 0 }
}

export const nitinol = defineMaterial({
  name: 'nitinol',
  title: 'Superelastic nitinol',
  description: "Auricchio and Taylor's model: austenite turns to martensite on one plateau, and back on a lower one.",
  equation: 'ε = σ/E(ξ) + ξ εL in tension, with the martensite fraction ξ linear in σ along each plateau',
  parameters,
  linear: true,
  law(constants) {
    const phase = (youngsModulus: number, poissonsRatio: number): SuperelasticConstants['austenite'] =>
      lameConstants({ youngsModulus, poissonsRatio })
    const plateaus = plateausOf(constants)
    const [tension, compression] = [constants.transformationStrain, strainInCompression(constants)]
    return {
      parts: [],
      inelastic: {
        kind: 'superelastic',
        austenite: phase(constants.austeniteModulus, constants.austenitePoissonsRatio),
        martensite: phase(constants.martensiteModulus, constants.martensitePoissonsRatio),
        distortion: (tension + compression) / 2,
        dilation: (3 * (tension - compression)) / 2,
        ...plateaus,
        hardening: hardeningOf(constants, plateaus.loading.end),
      },
      linearizable: true,
    }
  },
})
