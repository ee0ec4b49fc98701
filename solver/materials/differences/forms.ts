// The three forms of Connolly, Mackenzie and Gorash (2019). The Jaumann form is that of Sun, Chaikof and Levenston (2008).
import type { ExpressionGraph, Node } from '../../math/expression/graph'
import { determinantOf, inverseOf, product, transposed, type Matrix } from '../../math/expression/matrices'
import { VOIGT_PAIRS } from '../../math/tensor'
import type { Form } from './settings'

export interface State {
  graph: ExpressionGraph
  F: Matrix
  /** Kirchhoff stress. */
  tau: Matrix
}

/** 6×6, row by row. */
type Moduli = Node[]

interface FormRules {
  /** The change of F per unit of a symmetric strain. */
  perturbation(state: State, strain: Matrix): Matrix
  /** The stress that is differenced. */
  stress(state: State): Matrix
  /** The form's own moduli, from the slopes of that stress. */
  moduli(state: State, slopes: Moduli): Moduli
  /** To and from the moduli of the Lie derivative of τ, which the elements use. */
  toSpatial(state: State, moduli: Moduli): Moduli
  fromSpatial(state: State, moduli: Moduli): Moduli
}

/** Adds or takes away 1 ⊙ τ + τ ⊙ 1 (eq. 10). */
function convected({ graph, tau }: State, moduli: Moduli, sign: '+' | '-'): Moduli {
  const term = (i: number, k: number, j: number, l: number): Node => (i === k ? tau[j][l] : graph.zero)
  return VOIGT_PAIRS.flatMap(([i, j], a) =>
    VOIGT_PAIRS.map(([k, l], b) => {
      const twice = graph.sum([term(i, k, j, l), term(i, l, j, k), term(j, l, i, k), term(j, k, i, l)])
      return graph.formula(`c ${sign} twice * 0.5`, { c: moduli[6 * a + b], twice })
    }),
  )
}

/** Aᵢₚ Aⱼq Aₖᵣ Aₗₛ Cₚqᵣₛ */
function mapped(graph: ExpressionGraph, A: Matrix, moduli: Moduli): Moduli {
  const T = VOIGT_PAIRS.map(([i, j]) =>
    VOIGT_PAIRS.map(([p, q]) =>
      p === q ? graph.apply('*', A[i][p], A[j][p]) : graph.dot([A[i][p], A[i][q]], [A[j][q], A[j][p]]),
    ),
  )
  const half = T.map((row) => T.map((_, a) => graph.dot(moduli.slice(6 * a, 6 * a + 6), row)))
  return T.flatMap((row) => half.map((column) => graph.dot(row, column)))
}

const byVolume = ({ graph, F }: State, moduli: Moduli, operation: '*' | '/'): Moduli =>
  moduli.map((entry) => graph.apply(operation, entry, determinantOf(graph, F)))

const unchanged = (_: State, moduli: Moduli): Moduli => moduli

/** Eq. 12. */
const SPATIAL: Pick<FormRules, 'perturbation' | 'stress'> = {
  perturbation: ({ graph, F }, strain) => product(graph, strain, F),
  stress: ({ tau }) => tau,
}

export const FORM_RULES: Record<Form, FormRules> = {
  // Eq. 5 and 7.
  material: {
    perturbation: ({ graph, F }, strain) => product(graph, transposed(inverseOf(graph, F)), strain),
    stress: ({ graph, F, tau }) => product(graph, inverseOf(graph, F), tau, transposed(inverseOf(graph, F))),
    moduli: unchanged,
    toSpatial: ({ graph, F }, moduli) => mapped(graph, F, moduli),
    fromSpatial: ({ graph, F }, moduli) => mapped(graph, inverseOf(graph, F), moduli),
  },
  // Eq. 14.
  oldroyd: {
    ...SPATIAL,
    moduli: (state, slopes) => convected(state, slopes, '-'),
    toSpatial: unchanged,
    fromSpatial: unchanged,
  },
  // Eq. 15 and 17.
  jaumann: {
    ...SPATIAL,
    moduli: (state, slopes) => byVolume(state, slopes, '/'),
    toSpatial: (state, moduli) => convected(state, byVolume(state, moduli, '*'), '-'),
    fromSpatial: (state, moduli) => byVolume(state, convected(state, moduli, '+'), '/'),
  },
}
