import { Differences } from '../../materials/differences/differences'
import { exactModuli, pointAt, wholeEnergyOf } from '../../materials/differences/errors'
import {
  FORMS,
  orderOf,
  SCHEMES,
  type NumericalTangent,
  type Precision,
  type Scheme,
} from '../../materials/differences/settings'
import { CompiledMaterial } from '../../materials/laws/compiled-material'
import { tangentErrors } from '../../model/material-curves'
import type { Project } from '../../model/schema/project'
import { absolute, relative, type Check, type VerificationCase } from '../case'
import { lawOf, projectOf } from '../material-point'
import { fixedIncrements, solved, type MaterialConstants } from '../models'
import { cooksMembrane } from '../standard-models'

const SOURCE = 'Connolly, Mackenzie and Gorash (2019)'
const ALL_SCHEMES = Object.keys(SCHEMES) as Scheme[]
const diagonal = (a: number, b: number, c = b): number[] => [a, 0, 0, 0, b, 0, 0, 0, c]

/** Sun et al. (2008), Table 2, in kPa, by row and column in our order XX YY ZZ XY YZ XZ. */
const JACOBIAN: [string, number, number, number][] = [
  ['1111', 0, 0, 1626.81841039382],
  ['2222', 1, 1, 1626.81841039383],
  ['3333', 2, 2, 805.377550457298],
  ['1212', 3, 3, 1251.68727144762],
  ['1313', 5, 5, 635.606626495227],
  ['2323', 4, 4, 635.606626495231],
  ['1122', 0, 1, -876.556132501427],
  ['1133', 0, 2, -55.1152725648925],
  ['2233', 1, 2, -55.11527256489],
]

/** Eq. 32. */
const GRADIENTS = [
  diagonal(1, 1),
  diagonal(4.5, 4.5 ** -0.5),
  diagonal(0.2, 0.2 ** -0.5),
  [3, 1, 0, 1, 1, 0, 0, 0, 0.5],
  [1.1, 0.2, 0.2, 0, 0.9535, 0.2, 0, 0, 0.9535],
]
const RUBBERS = {
  'neo-Hooke': { type: 'neo-hooke', mu: 1, volumetric: 'incompressible' },
  Gent: { type: 'gent', mu: 1, jm: 22.5, volumetric: 'incompressible' },
}
type Rubber = keyof typeof RUBBERS

/** σ11 and the Jaumann moduli 1111, 1122 and 1212 at the first four gradients, from eq. 34–46. */
const CLOSED_FORMS: Record<Rubber, number[][]> = {
  'neo-Hooke': [
    [0, 4 / 3, -2 / 3, 1],
    [13.35185, 18.09877, -9.049383, 10.23611],
    [-3.306667, 2.257778, -1.128889, 2.52],
    [5.916667, 9.388889, -5.277778, 6],
  ],
  Gent: [
    [0, 4 / 3, -2 / 3, 1],
    [62.51445, 432.1227, -216.0613, 47.9263],
    [-4.812419, 5.34451, -2.672255, 3.667529],
    [10.04717, 24.91634, -12.12175, 14.28978],
  ],
}
/** Table I, by rising order: as measured, and by eq. 29 for 32 digits. (The paper measured with 34.) */
const BEST_STEPS: Record<Precision, number[]> = {
  double: [1e-8, 1e-5, 1e-3, 1e-3, 1e-2, 1e-2, 1e-2],
  'double-double': [1e-16, 2.2e-11, 4.1e-7, 2.7e-5, 2.8e-4, 1.2e-3, 3.5e-3],
}
/** The worst of the five errors at those steps in double precision, by a separate program. */
const WORST_ERRORS: Record<Rubber, number[]> = {
  'neo-Hooke': [2e-8, 4e-11, 1e-12, 2e-13, 2e-14, 2e-14, 2e-14],
  Gent: [7e-8, 3e-9, 4e-9, 1e-12, 6e-8, 5e-9, 7e-10],
}

const withinDecade = (quantity: string, value: number, reference: number): Check =>
  absolute(`${quantity}, as a power of ten`, Math.log10(value), Math.log10(reference), 1 + 1e-9)

/** For a scheme, the errors at the five gradients by step. */
function sweep(rubber: Rubber, precision: Precision): (scheme: Scheme) => Map<number, number[]> {
  const all = GRADIENTS.flatMap(
    (deformationGradient) =>
      tangentErrors(projectOf(RUBBERS[rubber]), 'material', { deformationGradient, precision }).curves,
  )
  return (scheme) => {
    const errors = new Map<number, number[]>()
    for (const { step, error } of all.flatMap((curve) => (curve.scheme === scheme ? curve.points : [])))
      errors.set(step, [...(errors.get(step) ?? []), error])
    return new Map([...errors].filter(([, list]) => list.length === GRADIENTS.length))
  }
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length

function closedFormChecks(rubber: Rubber): Check[] {
  const law = lawOf(RUBBERS[rubber])
  const differences = new Differences(law, { scheme: 'forward', form: 'jaumann', precision: 'double-double' })
  return CLOSED_FORMS[rubber].flatMap((references, k) => {
    const point = pointAt(GRADIENTS[k])
    new CompiledMaterial(law, 'finite').respondInFull(point, false)
    const moduli = differences.moduli(point)
    const found = {
      σ11: point.stress[0] / (1 + point.volumeChange),
      C1111: moduli[0],
      C1122: moduli[2],
      C1212: moduli[42],
    }
    return Object.entries(found).map(([name, value], m) =>
      absolute(`${rubber}, F${k + 1}: ${name}, MPa`, value, references[m], 1e-6 * (Math.abs(references[m]) || 1)),
    )
  })
}

function stepChecks(): Check[] {
  const [plain, gent, extended] = [
    sweep('neo-Hooke', 'double'),
    sweep('Gent', 'double'),
    sweep('neo-Hooke', 'double-double'),
  ]
  const best = (errors: Map<number, number[]>): [number, number[]] =>
    [...errors].reduce((a, b) => (mean(b[1]) < mean(a[1]) ? b : a))
  const checks = ALL_SCHEMES.flatMap((scheme, k) => {
    const step = BEST_STEPS.double[k]
    const fine = extended(scheme)
    return [
      withinDecade(`${scheme}, double: best step`, best(plain(scheme))[0], step),
      withinDecade(`${scheme}, double-double: best step`, best(fine)[0], BEST_STEPS['double-double'][k]),
      withinDecade(
        `${scheme}, neo-Hooke: worst error`,
        Math.max(...plain(scheme).get(step)!),
        WORST_ERRORS['neo-Hooke'][k],
      ),
      withinDecade(`${scheme}, Gent: worst error`, Math.max(...gent(scheme).get(step)!), WORST_ERRORS.Gent[k]),
      absolute(
        `${scheme}: slope of the error`,
        Math.log(mean(fine.get(1e-2)!) / mean(fine.get(3e-3)!)) / Math.log(10 / 3),
        orderOf(scheme),
        0.1,
      ),
    ]
  })
  return [
    ...checks,
    absolute('forward, double-double: least error', Math.max(...best(extended('forward'))[1]), 0, 1e-15),
  ]
}

/** Compares runs with numerical tangents to that with the exact one, by their iterations and by a probe if one is named. */
export async function againstExactTangent(
  modelOf: (tangent?: Partial<NumericalTangent>) => Project,
  tangents: Record<string, Partial<NumericalTangent>>,
  spareIterations: number,
  probe?: string,
): Promise<Check[]> {
  const exact = (await solved(modelOf())).summary
  const checks = []
  for (const [name, tangent] of Object.entries(tangents)) {
    const { iterations, probes } = (await solved(modelOf(tangent))).summary
    checks.push(
      absolute(`${name}: iterations against the exact tangent`, iterations, exact.iterations, spareIterations),
    )
    if (probe)
      checks.push(relative(`${name}: ${probe} against the exact tangent`, probes[probe], exact.probes[probe], 1e-8))
  }
  return checks
}

function cook(material: MaterialConstants): Project {
  const membrane = { material, thickness: 1, divisions: [8, 8, 2] as const, shear: 15 }
  const project = cooksMembrane(membrane, { cell: 'hex8', formulation: 'three-field' }, fixedIncrements(4))
  const faces = ['zMin', 'zMax'].map((face) => ({ name: face, type: 'symmetry' as const, on: `body.${face}` }))
  return { ...project, conditions: [...project.conditions!, ...faces] }
}

export const NUMERICAL_TANGENT_CASES: VerificationCase[] = [
  {
    id: '016-b',
    source: 'Sun, Chaikof and Levenston (2008), Table 2',
    run() {
      const energy = wholeEnergyOf(lawOf({ type: 'neo-hooke', mu: 160, kappa: 1e4 }))
      const point = pointAt(diagonal(1.6, 1.6, 0.1998381966492677))
      const exact = exactModuli(energy, 'jaumann', point)
      const forward = new Differences(energy, { scheme: 'forward', form: 'jaumann', precision: 'double' }).moduli(
        point,
        1e-8,
      )
      return JACOBIAN.flatMap(([name, row, column, reference]) => [
        relative(`C${name}, exact, kPa`, exact[2 * (6 * row + column)], reference, 1e-10),
        relative(`C${name}, ε = 1e-8, kPa`, forward[6 * row + column], reference, 1e-5),
      ])
    },
  },
  {
    id: '017-a',
    source: `${SOURCE}, §3.2 and Table I`,
    run: () => [...closedFormChecks('neo-Hooke'), ...closedFormChecks('Gent'), ...stepChecks()],
  },
  {
    id: '017-b',
    source: `${SOURCE}, §4: Cook's membrane`,
    long: true,
    async run() {
      const forms = Object.keys(FORMS) as NumericalTangent['form'][]
      const checks = []
      for (const [rubber, material] of Object.entries(RUBBERS)) {
        const tangents = (['double', 'double-double'] as const).flatMap((precision, p) =>
          ALL_SCHEMES.map((scheme, k) => {
            const form = forms[(k + p) % 3]
            return [`${rubber}, ${scheme}, ${form}, ${precision}`, { scheme, form, precision }]
          }),
        )
        const modelOf = (tangent?: object): Project => cook({ ...material, tangent })
        checks.push(...(await againstExactTangent(modelOf, Object.fromEntries(tangents), 0, 'tip')))
      }
      return checks
    },
  },
]
