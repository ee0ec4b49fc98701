// Datta's two rubbers, in the full I₁ and ln J. Their κ acts as Lamé's λ.
import type { Expression } from '../../math/expression/parse'
import { evaluate, substituted } from '../../math/expression/evaluate'
import { Refusal } from '../../problems'
import { energyOf, INCOMPRESSIBLE, sumOf } from '../hyperelastic'
import { choice, defineMaterial, ratio, stress, type Constants, type MaterialLaw } from '../material'

const bulk = {
  volumetric: {
    ...choice('Compressibility U(J)', { logarithmic: 'κ/2 (ln J)²', incompressible: 'Exactly incompressible' }),
    prominent: true,
  },
  kappa: stress('Modulus κ', {
    bounds: { atLeast: 0 },
    optional: true,
    usual: true,
    example: 100,
    shownIf: { volumetric: ['logarithmic'] },
    description: "It acts as Lamé's λ: the bulk modulus is about κ + 2μ/3.",
  }),
}

/** The term in κ alone is left to mixed elements, since that is the one that locks. They need it to be stiff. */
export function withLogarithmicBulk(
  energy: Expression,
  { mu, kappa, volumetric }: Partial<Constants<typeof bulk>> & { mu: number },
): MaterialLaw {
  if (volumetric === 'incompressible') return { parts: [{ energy }], ...INCOMPRESSIBLE, linearizable: true }
  if (kappa === undefined) throw new Refusal('is missing', { path: ['kappa'] })
  if (kappa < 0.02 * mu)
    return { parts: [{ energy: sumOf([energy, energyOf('kappa / 2 * log(J)^2', { kappa })]) }], linearizable: true }
  return { parts: [{ energy }], volumetric: energyOf('kappa / 2 * log1p(v)^2', { kappa }), linearizable: true }
}

export const NEO_HOOKE = 'mu / 2 * (I1 - 3) - mu * log(J)'

/** Eq. 7.1. */
export const logNeoHooke = defineMaterial({
  name: 'log-neo-hooke',
  title: 'Neo-Hooke, ln J',
  description: 'The coupled neo-Hookean solid, by its shear modulus and Lamé’s λ.',
  equation: 'Ψ = μ/2 (I₁ − 3 − 2 ln J) + κ/2 (ln J)²',
  parameters: { mu: stress('Shear modulus μ', { example: 1 }), ...bulk },
  law: (constants) => withLogarithmicBulk(energyOf(NEO_HOOKE, constants), constants),
})

/** Eq. 7.15: Bergström's (1999) approximation of the inverse Langevin function. */
const SWITCH = 0.84136
const INVERSE_LANGEVIN = `if(x < ${SWITCH}, 1.31446 * tan(1.58986 * x) + 0.91209 * x, 1 / (1 - x))`
const below = (x: string | number): string => `(0.91209 / 2 * ${x}^2 - 1.31446 / 1.58986 * log(cos(1.58986 * ${x})))`
/** Its integral stands for xβ + ln(β / sinh β), so that energy, stress and tangent agree exactly. */
const CHAIN_ENERGY = `if(x < ${SWITCH}, ${below('x')}, ${below(SWITCH)} - log((1 - x) / (1 - ${SWITCH})))`

/** Eq. 7.8. The factor on ln J is `balance` μ λL/3; the printed 1 leaves a stress at F = 1, and β₀ does not. */
export function langevinEnergy(mu: number, lockingStretch: number, balance?: number): Expression {
  const atRest = (text: string): number => evaluate(energyOf(text, {}), new Map([['x', 1 / lockingStretch]]))
  const constants = { mu, L: lockingStretch, rest: atRest(CHAIN_ENERGY), balance: balance ?? atRest(INVERSE_LANGEVIN) }
  const energy = energyOf(`mu * L^2 * (${CHAIN_ENERGY} - rest) - mu * L * balance / 3 * log(J)`, constants)
  return substituted(energy, (name) => (name === 'x' ? energyOf('sqrt(I1 / 3) / L', constants) : name))
}

export const langevinArrudaBoyce = defineMaterial({
  name: 'langevin-arruda-boyce',
  title: 'Arruda–Boyce, inverse Langevin',
  description: 'A network of chains that lock at a stretch λL. Unlike the series, it holds all the way up to there.',
  equation: 'Ψ = μ λL² (xβ + ln(β/sinh β)) − μ λL β₀/3 ln J + κ/2 (ln J)²,  β = ℒ⁻¹(x),  x = √(I₁/3)/λL',
  parameters: {
    mu: stress('Modulus μ', { example: 1, description: 'The shear modulus of a network of very long chains.' }),
    lockingStretch: ratio('Locking stretch λL', { bounds: { above: 1 }, example: 5 }),
    ...bulk,
  },
  law: (constants) => withLogarithmicBulk(langevinEnergy(constants.mu, constants.lockingStretch), constants),
})
