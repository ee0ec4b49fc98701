export const SCHEMES = {
  forward: 'Forward',
  'central-2': 'Central, order 2',
  'central-4': 'Central, order 4',
  'central-6': 'Central, order 6',
  'central-8': 'Central, order 8',
  'central-10': 'Central, order 10',
  'central-12': 'Central, order 12',
}
export const FORMS = { jaumann: 'Jaumann', oldroyd: 'Oldroyd', material: 'Material' }
export const PRECISIONS = { double: 'Double (16 digits)', 'double-double': 'Double-double (32 digits)' }

export type Scheme = keyof typeof SCHEMES
export type Form = keyof typeof FORMS
export type Precision = keyof typeof PRECISIONS

/** How a tangent is found from the stress alone. */
export interface NumericalTangent {
  scheme: Scheme
  form: Form
  precision: Precision
  /** The strain ε of the perturbation. */
  step?: number
}

export const orderOf = (scheme: Scheme): number => (scheme === 'forward' ? 1 : Number(scheme.split('-')[1]))

/** The best that Connolly et al. (2019) measured, Table I, by rising order. Their 1e-17 took 34 digits, and we have 32. */
const USUAL_STEPS: Record<Precision, number[]> = {
  double: [1e-8, 1e-5, 1e-3, 1e-3, 1e-2, 1e-2, 1e-2],
  'double-double': [1e-16, 1e-11, 1e-7, 1e-5, 1e-4, 1e-4, 1e-3],
}

export function stepOf({ scheme, precision, step }: NumericalTangent): number {
  return step ?? USUAL_STEPS[precision][Math.floor(orderOf(scheme) / 2)]
}

/** f′ ≈ (`centre` f(0) + Σ weight f(multiple ε)) / (`divisor` ε). All are whole numbers, and so exact in any precision. */
export interface Stencil {
  centre: number
  points: { multiple: number; weight: number }[]
  divisor: number
}

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1)

/** Connolly et al. (2019), eq. 2 and 19. The small weights come first, for less round-off. */
export function stencilOf(scheme: Scheme): Stencil {
  if (scheme === 'forward') return { centre: -1, points: [{ multiple: 1, weight: 1 }], divisor: 1 }
  const half = orderOf(scheme) / 2
  const divisor = half === 1 ? 2 : 27720
  const points = Array.from({ length: half }, (_, k) => half - k).flatMap((m) => {
    const weight = ((-1) ** (m + 1) * divisor * factorial(half) ** 2) / (m * factorial(half - m) * factorial(half + m))
    return [1, -1].map((sign) => ({ multiple: sign * m, weight: sign * weight }))
  })
  return { centre: 0, points, divisor }
}
