import { withUsages } from '../analysis/usage'
import { InputError } from '../problems'
import { holds, type Verdict, type VerificationCase } from './case'
import { CARDIAC_BENCHMARK_CASES } from './cases/cardiac-benchmark'
import { CONTACT_CASES } from './cases/contact'
import { CORONARY_CASES } from './cases/coronary'
import { DIELECTRIC_FILM_CASES } from './cases/dielectric-film'
import { DIELECTRIC_STRUCTURE_CASES } from './cases/dielectric-structures'
import { ELASTICITY_CASES } from './cases/elasticity'
import { FIBRE_CASES } from './cases/fibres'
import { FIBRE_ROTATION_CASES } from './cases/fibre-rotations'
import { FINITE_ROTATION_CASES } from './cases/finite-rotations'
import { LINEAR_BRICK_CASES } from './cases/linear-bricks'
import { SOLID_SHELL_CASES } from './cases/solid-shell'
import { GEL_CASES } from './cases/gels'
import { MYOCARDIUM_CASES } from './cases/myocardium'
import { HEXAHEDRON_CASES } from './cases/hexahedra'
import { HYBRID_CASES } from './cases/hybrid'
import { LAGRANGIAN_CASES } from './cases/lagrangian'
import { METAL_CASES } from './cases/metals'
import { MIXED_STRUCTURE_CASES } from './cases/mixed-structures'
import { MIXED_VESSEL_CASES } from './cases/mixed-vessels'
import { NUMERICAL_TANGENT_CASES } from './cases/numerical-tangents'
import { P_VERSION_CASES } from './cases/p-version'
import { SMOOTHED_CASES } from './cases/smoothed'
import { PATCH_CASES } from './cases/patch-tests'
import { PLANE_CASES } from './cases/plane'
import { PLANE_CONTACT_CASES } from './cases/plane-contact'
import { PLANE_PATCH_CASES } from './cases/plane-patches'
import { THIN_ELEMENT_CASES } from './cases/thin-elements'
import { TISSUE_CASES } from './cases/tissue'
import { STENT_CASES } from './cases/stents'
import { TIME_INTEGRATION_CASES } from './cases/time-integration'
import { VISCOELASTIC_DIELECTRIC_CASES } from './cases/viscoelastic-dielectric'
import { Unsolved } from './models'
import type { CaseRecord } from './record'

export const CASES: readonly VerificationCase[] = [
  ...HEXAHEDRON_CASES,
  ...LINEAR_BRICK_CASES,
  ...FIBRE_ROTATION_CASES,
  ...FINITE_ROTATION_CASES,
  ...HYBRID_CASES,
  ...LAGRANGIAN_CASES,
  ...GEL_CASES,
  ...MYOCARDIUM_CASES,
  ...DIELECTRIC_FILM_CASES,
  ...SOLID_SHELL_CASES,
  ...SMOOTHED_CASES,
  ...VISCOELASTIC_DIELECTRIC_CASES,
  ...DIELECTRIC_STRUCTURE_CASES,
  ...MIXED_VESSEL_CASES,
  ...MIXED_STRUCTURE_CASES,
  ...TISSUE_CASES,
  ...NUMERICAL_TANGENT_CASES,
  ...P_VERSION_CASES,
  ...CORONARY_CASES,
  ...FIBRE_CASES,
  ...PATCH_CASES,
  ...PLANE_PATCH_CASES,
  ...PLANE_CASES,
  ...PLANE_CONTACT_CASES,
  ...THIN_ELEMENT_CASES,
  ...METAL_CASES,
  ...ELASTICITY_CASES,
  ...TIME_INTEGRATION_CASES,
  ...CONTACT_CASES,
  ...STENT_CASES,
  ...CARDIAC_BENCHMARK_CASES,
]

/** The cases whose ids start with one of the prefixes; with none, the quick ones, or all. */
export function selectCases(prefixes: readonly string[], all = false): VerificationCase[] {
  for (const prefix of prefixes) {
    if (CASES.some(({ id }) => id.startsWith(prefix))) continue
    throw InputError.at(`case "${prefix}"`, `there is no such case; there are ${CASES.map(({ id }) => id).join(', ')}`)
  }
  return CASES.filter(({ id, long }) =>
    prefixes.length ? prefixes.some((prefix) => id.startsWith(prefix)) : all || !long,
  )
}

export async function runCase({ id, source, run }: VerificationCase): Promise<Verdict[]> {
  const checks = await Promise.resolve(run()).catch((error: unknown) => {
    if (!(error instanceof Unsolved)) throw error
    return [holds(`the model solves: ${error.message}`, false)]
  })
  return checks.map((check) => ({
    id,
    source,
    ...check,
    passed: Math.abs(check.value - check.reference) <= check.tolerance,
  }))
}

export async function recordOf(chosen: VerificationCase): Promise<CaseRecord> {
  const [verdicts, covers] = await withUsages(() => runCase(chosen))
  const { id, source, long = false } = chosen
  return { id, source, long, covers, checks: verdicts.map(({ id: _id, source: _source, ...check }) => check) }
}
