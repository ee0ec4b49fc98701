import { fibreDirection, fibreOrientation } from '../fibres'
import { defineHyperelastic, energyOf, isochoric } from '../hyperelastic'
import { choice, ratio, stress, type Constants, type EnergyPart, type ListParameter } from '../material'

const family = {
  ...fibreOrientation,
  k1: stress('Stiffness k₁', { bounds: { atLeast: 0 }, example: 1 }),
  k2: ratio('Stiffening k₂', { example: 2, description: 'How quickly the fibres stiffen with stretch.' }),
  dispersion: ratio('Dispersion d', {
    bounds: { atLeast: 0, atMost: 1 / 3 },
    default: 0,
    description: '0 for parallel fibres, 1/3 for fibres in all directions alike.',
  }),
}

const fibres: ListParameter<typeof family> = {
  kind: 'list',
  title: 'Fibre families',
  item: family,
  example: [
    { angle: 50, k1: 1, k2: 2 },
    { angle: -50, k1: 1, k2: 2 },
  ],
}

const parameters = {
  mu: stress('Shear modulus μ', { example: 0.03, description: 'Of the matrix between the fibres.' }),
  fibres,
  invariants: choice(
    'Fibre invariants',
    { full: 'Full', isochoric: 'Isochoric' },
    'Isochoric fibres do not resist swelling, which makes compressible tissue too soft (Nolan et al. 2014).',
  ),
  tensionOnly: { kind: 'switch', title: 'Tension only', default: true } as const,
  tensionTest: choice(
    'Fibres count as taut',
    { strain: 'When E ≥ 0', stretch: 'When I₄ ≥ 1' },
    'The two differ with isochoric invariants or dispersion, where the second makes the stress jump.',
  ),
}

const STRAIN = 'dispersion * (I1 - 3) + (1 - 3 * dispersion) * (I4 - 1)'
/** Undeformed fibres count as taut whatever the round-off, so that the first tangent has their stiffness. */
const SLACK = -1e-12

function familyEnergy(constants: Constants<typeof family>, options: Constants<typeof parameters>): EnergyPart {
  const inInvariants = (text: string): EnergyPart['energy'] =>
    options.invariants === 'isochoric' ? isochoric(energyOf(text, constants)) : energyOf(text, constants)
  const taut = inInvariants(`k1 / (2 * k2) * expm1(k2 * (${STRAIN})^2)`)
  const strain = options.tensionTest === 'strain' ? inInvariants(STRAIN) : energyOf('I4 - 1', {})
  const switched = { operation: 'if', args: [{ operation: '>', args: [strain, SLACK] }, taut, 0] }
  return { energy: options.tensionOnly ? switched : taut, fibre: fibreDirection(constants) }
}

/** Nolan et al. (2014), eq. 6 (isochoric) and 16 (full), with the usual generalized structure tensor for dispersion. */
export const holzapfelGasserOgden = defineHyperelastic({
  name: 'holzapfel-gasser-ogden',
  title: 'Holzapfel–Gasser–Ogden',
  description: 'Artery wall and other tissue: a soft matrix with families of collagen fibres.',
  equation: 'Ψ = μ/2 (Ī₁ − 3) + U(J) + Σ k₁/(2k₂) (exp(k₂E²) − 1),  E = d (I₁ − 3) + (1 − 3d)(I₄ − 1)',
  parameters,
  isochoricEnergy: 'mu / 2 * (I1 - 3)',
  fibres: (constants) => ({
    parts: constants.fibres.map((fibre) => familyEnergy(fibre, constants)),
    linearizable: !constants.tensionOnly || constants.fibres.length === 0,
  }),
})
