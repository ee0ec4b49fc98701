import type { Expression } from '../math/expression/parse'
import type { Quantity } from '../math/quantities'
import type { Vector } from '../math/vector'
import type { Path } from '../problems'
import type { NumericalTangent } from './differences/settings'
import type { InelasticLaw } from './inelastic/inelastic-response'
import type { ExcitationLaw } from './media/excitation'
import type { SwellingLaw } from './media/swelling'

/** One summand of a strain energy per reference volume, with its constants put in. */
export interface EnergyPart {
  energy: Expression
  /** The direction that `I4` refers to, in the section's material axes. */
  fibre?: Vector
  /** The directions that `I4_1`, `I5_2`, `I8_12` and the like refer to. */
  families?: Vector[]
}

/** A registered stress function; see `laws/stress-function.ts`. */
export interface StressCall {
  name: string
  constants: Record<string, number>
}

/** A neo-Hookean spring in series with a dashpot, in shear and in bulk. A time is a viscosity over its modulus. */
export interface ViscousBranch {
  mu: number
  relaxationTime: number
  kappa: number
  bulkRelaxationTime: number
}

/** All that the solver needs to know of a material, as plain data that can pass between threads. */
export interface MaterialLaw {
  /** Summands in the invariants and the Green strain; see `laws/invariant-response.ts`. */
  parts: EnergyPart[]
  /** A summand in the principal logarithmic strains `e1`, `e2` and `e3`. */
  principal?: Expression
  /** A summand that is known only by its stress. */
  stressFunction?: StressCall
  /** Finds the elastic tangent by differences, in place of the exact one. */
  tangent?: NumericalTangent
  /** The fibre families to show in results. By default, those of the `parts`. */
  fibres?: Vector[]
  /** The summand in `v` = J − 1 alone. Mixed elements treat it apart from the rest. */
  volumetric?: Expression
  /** Whether J = 1 exactly. `volumetric` is then 0, and the elements find the pressure. */
  isIncompressible?: boolean
  /** A summand in `J` and `EE`, the square of the true electric field. */
  electric?: Expression
  /** A potential that diffuses through the material, and acts on its stress. */
  medium?: SwellingLaw | ExcitationLaw
  branches?: ViscousBranch[]
  /** A response that depends on the path and not on time. It stands in for `parts` and `principal`. */
  inelastic?: InelasticLaw
  /** Whether the Green strain of `parts` refers to the section's material axes. */
  isOriented?: boolean
  /** Whether stress is proportional to strain when the strain is small. Tension-only fibres are not. */
  linearizable: boolean
}

export type ElasticLaw = Pick<MaterialLaw, 'parts' | 'principal' | 'stressFunction'>

export const fibresOf = ({ fibres, parts }: MaterialLaw): Vector[] =>
  fibres ?? parts.flatMap(({ fibre }) => (fibre ? [fibre] : []))

export const usesAxes = ({ isOriented, parts }: MaterialLaw): boolean => isOriented ?? parts.some(({ fibre }) => fibre)

export interface Bounds {
  above?: number
  atLeast?: number
  below?: number
  atMost?: number
  whole?: boolean
}

interface Described {
  title: string
  description?: string
  /** It applies only while each of these choices beside it has one of these values. */
  shownIf?: Record<string, string[]>
}

export interface NumberParameter extends Described {
  kind: 'number'
  quantity: Quantity
  bounds: Bounds
  default?: number
  /** May be left out although it has no default. */
  optional?: boolean
  /** A new material has it although it is optional. */
  usual?: boolean
  advanced?: boolean
  /** What a form starts with when there is no default. */
  example?: number
}

export interface ChoiceParameter<Choice extends string = string> extends Described {
  kind: 'choice'
  /** Labels by value; the first is the default. */
  choices: Record<Choice, string>
  /** Not folded away with the advanced fields. */
  prominent?: boolean
}

export interface SwitchParameter extends Described {
  kind: 'switch'
  default: boolean
}

export interface TextParameter extends Described {
  kind: 'text'
  widget?: 'energy'
  example?: string
  optional?: boolean
  usual?: boolean
}

export interface ListParameter<Item extends Parameters = Parameters> extends Described {
  kind: 'list'
  item: Item
  example: Record<string, number | string>[]
  widget?: 'constants'
  usual?: boolean
  /** May be left out, and is then empty. */
  optional?: boolean
}

export type Parameter = NumberParameter | ChoiceParameter | SwitchParameter | TextParameter | ListParameter
export type Parameters = { [name: string]: Parameter }

export type Constants<P extends Parameters> = {
  [Name in keyof P]: P[Name] extends ListParameter<infer Item>
    ? Constants<Item>[]
    : P[Name] extends ChoiceParameter<infer Choice>
      ? Choice
      : P[Name] extends SwitchParameter
        ? boolean
        : P[Name] extends TextParameter
          ? string
          : number
}

/** A warning about one field of a material. */
export interface Remark {
  path: Path
  message: string
}

export interface MaterialDefinition<P extends Parameters = Parameters> extends Described {
  name: string
  /** The energy as people write it, for the window and the docs. */
  equation?: string
  parameters: P
  /** Whether it has a form for small strain, so that using it there deserves no warning. */
  linear?: boolean
  /** May throw a `Refusal` for constants that are impossible together. */
  law(constants: Constants<P>): MaterialLaw
  /** For a fit: its energy at constant volume, without the checks that make `law` slow. */
  bareLaw?(constants: Constants<P>): ElasticLaw
  review?(constants: Constants<P>, law: MaterialLaw): Remark[]
}

type NumberOptions = Partial<
  Pick<
    NumberParameter,
    'bounds' | 'default' | 'optional' | 'usual' | 'advanced' | 'example' | 'description' | 'shownIf'
  >
>

export const numberOf =
  (quantity: Quantity, bounds: Bounds) =>
  (title: string, options: NumberOptions = {}): NumberParameter => ({
    kind: 'number',
    title,
    quantity,
    bounds,
    ...options,
  })

export const stress = numberOf('stress', { above: 0 })
export const ratio = numberOf('ratio', { above: 0 })
export const angle = numberOf('angle', {})

export function choice<Choice extends string>(
  title: string,
  choices: Record<Choice, string>,
  description?: string,
): ChoiceParameter<Choice> {
  return { kind: 'choice', title, choices, description }
}

export function defineMaterial<P extends Parameters>(definition: MaterialDefinition<P>): MaterialDefinition<P> {
  return definition
}
