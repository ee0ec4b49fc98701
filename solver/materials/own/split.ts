// Sorts the summands of a user's energy into those of a law.
import { evaluate, namesIn, simplify, substituted } from '../../math/expression/evaluate'
import { parseExpression, type Expression } from '../../math/expression/parse'
import type { Vector } from '../../math/vector'
import { Refusal } from '../../problems'
import { sumOf } from '../hyperelastic'
import type { ElasticLaw } from '../material'
import { canonical, isOfFibres, isStrain, isStretch } from './names'

const uses = (energy: Expression, test: (name: string) => boolean): boolean => [...namesIn(energy)].some(test)
const isOfVolume = (energy: Expression): boolean => !uses(energy, (name) => name !== 'J')

/** Opens sums, also behind a constant factor. What is in J alone stays whole. */
function summandsOf(energy: Expression): Expression[] {
  if (typeof energy !== 'object' || isOfVolume(energy)) return [energy]
  const { operation, args } = energy
  const [a, b] = args
  const within = (k: number): Expression[] =>
    summandsOf(args[k]).map((summand) => ({ operation, args: args.with(k, summand) }))
  if (operation === '+') return args.flatMap(summandsOf)
  if (operation === '-') return [...summandsOf(a), ...summandsOf({ operation: 'negate', args: [b] })]
  if (operation === 'negate' || (typeof b === 'number' && (operation === '*' || operation === '/'))) return within(0)
  return operation === '*' && typeof a === 'number' ? within(1) : [energy]
}

/** J − 1 and ln J are written so that they keep their digits near J = 1. */
function inVolumeChange(energy: Expression): Expression {
  if (typeof energy !== 'object') return energy === 'J' ? parseExpression('1 + v') : energy
  const { operation, args } = energy
  if (operation === '-' && args[0] === 'J' && args[1] === 1) return 'v'
  if (['log', 'ln'].includes(operation) && args[0] === 'J') return parseExpression('log1p(v)')
  return { operation, args: args.map(inVolumeChange) }
}

const logarithmOf = (stretch: string): string =>
  `(e${stretch[6]}${stretch.endsWith('bar') ? ' - (e1 + e2 + e3) / 3' : ''})`

const sumOver = (bar: string, term: (a: string, b: string) => string): string =>
  [1, 2, 3].map((a) => term(logarithmOf(`lambda${a}${bar}`), logarithmOf(`lambda${(a % 3) + 1}${bar}`))).join(' + ')

const IN_STRAINS = new Map([
  ['J', 'exp(e1 + e2 + e3)'],
  ...['', 'bar'].flatMap((bar): [string, string][] => [
    [`I1${bar}`, sumOver(bar, (a) => `exp(2 * ${a})`)],
    [`I2${bar}`, sumOver(bar, (a, b) => `exp(2 * (${a} + ${b}))`)],
  ]),
])

function inLogarithmicStrains(energy: Expression): Expression {
  if (typeof energy === 'number') return energy
  if (typeof energy === 'string') return parseExpression(IN_STRAINS.get(energy) ?? `exp${logarithmOf(energy)}`)
  const { operation, args } = energy
  const [base, power] = args
  if (operation !== 'pow' || typeof base !== 'string' || !isStretch(base))
    return { operation, args: args.map(inLogarithmicStrains) }
  const exponent = { operation: '*', args: [inLogarithmicStrains(power), parseExpression(logarithmOf(base))] }
  return { operation: 'exp', args: [exponent] }
}

const TRIAL_STRAINS = [0.01, 0.1, 0.3, 0.7, 1.5, 2.5].flatMap((size) =>
  [
    [1, -0.37, -0.61],
    [-1, 0.29, 0.73],
    [0.9, 0.5, 0.2],
    [-0.8, -0.45, -0.1],
  ].map((strains) => strains.map((strain) => size * strain)),
)

/** The stretches have no order, so an energy that tells them apart has no meaning. */
function requireSymmetry(summands: Expression[]): void {
  const valuesAt = (strains: number[]): number[] =>
    summands.map((summand) => evaluate(summand, new Map(strains.map((strain, a) => [`e${a + 1}`, strain]))))
  for (const [a, b, c] of TRIAL_STRAINS) {
    const values = valuesAt([a, b, c])
    const size = values.reduce((sum, value) => sum + Math.abs(value), 0)
    for (const [pair, swapped] of Object.entries({ '1 and lambda2': [b, a, c], '2 and lambda3': [a, c, b] })) {
      const gap = valuesAt(swapped).reduce((sum, value, k) => sum + value - values[k], 0)
      if (Math.abs(gap) > 1e-9 * size)
        throw new Refusal(`must be symmetric in the stretches, but it changes when lambda${pair} change places`)
    }
  }
}

export interface SplitEnergy extends ElasticLaw {
  /** The summands in J alone, as an expression of `v` = J − 1. */
  ofVolume: Expression
  isOriented: boolean
}

/** The text must be free of faults. */
export function splitEnergy(text: string, constants: Map<string, number>, families: Vector[]): SplitEnergy {
  const energy = substituted(simplify(parseExpression(text), constants), (name) =>
    name === 'I3' ? parseExpression('J^2') : canonical(name),
  )
  const isDirected = (name: string): boolean => isOfFibres(name) || isStrain(name)
  const [volume, stretches, fibres, others, numbers]: Expression[][] = [[], [], [], [], []]
  for (const summand of summandsOf(energy)) {
    if (uses(summand, isStretch) && uses(summand, isDirected))
      throw new Refusal('principal stretches cannot share a summand with fibre invariants or Green strains')
    if (namesIn(summand).size === 0) numbers.push(summand)
    else if (isOfVolume(summand)) volume.push(inVolumeChange(summand))
    else if (uses(summand, isStretch)) stretches.push(inLogarithmicStrains(summand))
    else (uses(summand, isOfFibres) ? fibres : others).push(summand)
  }
  requireSymmetry(stretches)
  ;(stretches.length ? stretches : others).push(...numbers)
  return {
    parts: [
      ...(others.length ? [{ energy: sumOf(others) }] : []),
      ...(fibres.length ? [{ energy: sumOf(fibres), families }] : []),
    ],
    principal: stretches.length ? sumOf(stretches) : undefined,
    ofVolume: sumOf(volume),
    isOriented: uses(energy, isDirected),
  }
}
