// An incompressible sheet that is stretched along its material axes, without shear. A fit tries thousands of sets of
// constants, and the energy in two strains compiles a hundred times faster than a whole material.
import { compile } from '../math/expression/compile'
import { ExpressionGraph, type Node } from '../math/expression/graph'
import { MaterialPoint, type Response } from '../materials/laws/point'
import { stressFunctionResponse } from '../materials/laws/stress-function'
import { viscousHistorySize, viscousResponse } from '../materials/laws/viscous-response'
import type { ElasticLaw, EnergyPart, ViscousBranch } from '../materials/material'
import type { TestData } from './kinds'

/** From the logarithmic strains along axes 1 and 2 to the true stresses, with the faces across axis 3 free. */
type SheetLaw = (first: number, second: number) => [number, number]

function variableOf(
  graph: ExpressionGraph,
  strains: Node[],
  name: string,
  { fibre, families = fibre ? [fibre] : [] }: EnergyPart,
): Node {
  const powers = (power: number): Node[] => strains.map((e) => graph.formula(`exp(${power} * e)`, { e }))
  const [, kind, first = '1', second = first] = /^I(\d)(?:bar)?(?:_(\d)(\d)?)?$/.exec(name) ?? []
  if (kind === '1' || kind === '2') return graph.sum(powers(kind === '1' ? 2 : -2))
  if (kind) {
    const [a, b] = [families[+first - 1], families[+second - 1]]
    return graph.dot(
      a.map((entry, i) => graph.constant(entry * b[i])),
      powers(kind === '5' ? 4 : 2),
    )
  }
  if (/^E(\d)\1$/.test(name)) return graph.formula('expm1(2 * e) / 2', { e: strains[+name[1] - 1] })
  if (/^e\d$/.test(name)) return strains[+name[1] - 1]
  return name === 'J' ? graph.one : graph.zero
}

function ofEnergy({ parts, principal = 0 }: ElasticLaw): SheetLaw {
  const graph = new ExpressionGraph()
  const [a, b] = [graph.input(0), graph.input(1)]
  const strains = [a, b, graph.formula('-a - b', { a, b })]
  const energy = graph.sum(
    [...parts, { energy: principal }].map((part) =>
      graph.build(part.energy, (name) => variableOf(graph, strains, name, part)),
    ),
  )
  const evaluate = compile([graph.derivative(energy, a), graph.derivative(energy, b), energy])
  const [input, output] = [new Float64Array(2), new Float64Array(3)]
  return (first, second) => {
    input[0] = first
    input[1] = second
    evaluate(input, output)
    return Number.isNaN(output[2]) ? [NaN, NaN] : [output[0], output[1]]
  }
}

function ofResponse(respond: Response, point: MaterialPoint): SheetLaw {
  const { displacementGradient: H, stress } = point
  return (first, second) => {
    ;[H[0], H[4], H[8]] = [Math.expm1(first), Math.expm1(second), Math.expm1(-first - second)]
    point.motion.set(H)
    stress.fill(0)
    respond(point, false)
    return [stress[0] - stress[2], stress[1] - stress[2]]
  }
}

/** The stress along axis 1 with the sides free, by the secant method. An isotropic material needs no iteration. */
function uniaxialStress(law: SheetLaw, strain: number): number {
  let [lateral, before, missBefore] = [-strain / 2, NaN, NaN]
  for (let iteration = 0; iteration < 60; iteration++) {
    const [stress, miss] = law(strain, lateral)
    if (Math.abs(miss) <= 1e-11 * Math.abs(stress) || Math.abs(lateral - before) < 1e-14) return stress
    if (Number.isNaN(miss)) break
    const slope = (miss - missBefore) / (lateral - before)
    const step = slope > 0 ? -miss / slope : -Math.sign(miss) * 0.01
    ;[before, missBefore] = [lateral, miss]
    lateral += Math.max(-0.2, Math.min(step, 0.2))
  }
  return NaN
}

/** Flow at finite strain is not linear, so a step is at most this share of the time since the last loading. */
const STEP_SHARE = 0.25
/** Rows may be far apart, so a step also has at most about this strain. As much strain counts as a loading. */
const STEP_STRAIN = 0.02

function relaxation(elastic: SheetLaw, branches: ViscousBranch[], { time, stretch }: Required<TestData>): number[] {
  const point = new MaterialPoint()
  point.committed = new Float64Array(viscousHistorySize(branches))
  point.trial = point.committed.slice()
  const viscous = ofResponse(viscousResponse(branches, true), point)
  const both: SheetLaw = (first, second) => {
    const [lasting, fading] = [elastic(first, second), viscous(first, second)]
    return [lasting[0] + fading[0], lasting[1] + fading[1]]
  }
  let now = 0
  let loading = { time: 0, stretch: stretch[0], step: 0 }
  function advance(to: number, value: number): number {
    point.timeStep = to - now
    now = to
    if (Math.abs(Math.log(value / loading.stretch)) > STEP_STRAIN)
      loading = { time: to, stretch: value, step: point.timeStep }
    const stress = uniaxialStress(both, Math.log(value))
    point.committed.set(point.trial)
    return stress / value
  }
  advance(0, stretch[0])
  const first = time.find((value) => value > 0) ?? 0
  return time.map((end, k) => {
    const [start, from] = [now, stretch[Math.max(k - 1, 0)]]
    const longest = (end - start) / Math.ceil(Math.abs(Math.log(stretch[k] / from)) / STEP_STRAIN)
    const step = (): number => {
      const shortest = loading.time ? Math.max(loading.step, 0.05 * (end - start)) : 0.05 * first
      return Math.min(Math.max(STEP_SHARE * (now - loading.time), shortest), longest)
    }
    // Round-off must leave neither a sliver of a step nor one that stands still.
    for (let next; (next = now + step()) > now && next < end - 1e-9 * (end - start);)
      advance(next, from + ((stretch[k] - from) * (next - start)) / (end - start))
    return advance(end, stretch[k])
  })
}

/** Gives the nominal stresses of a test: those along axis 1, then any along axis 2. A test without times is slow. */
export function specimenOf(law: ElasticLaw, branches: ViscousBranch[] = []): (test: TestData) => number[] {
  const elastic = law.stressFunction
    ? ofResponse(stressFunctionResponse(law.stressFunction), new MaterialPoint())
    : ofEnergy(law)
  return (test) => {
    const { kind, stretch, stretch2 = [] } = test
    if (kind === 'relaxation') return relaxation(elastic, branches, test as Required<TestData>)
    if (kind === 'uniaxial') return stretch.map((value) => uniaxialStress(elastic, Math.log(value)) / value)
    const second = (k: number): number => (kind === 'biaxial' ? stretch2[k] : kind === 'equibiaxial' ? stretch[k] : 1)
    const stresses = stretch.map((value, k) => elastic(Math.log(value), Math.log(second(k))))
    return [...stretch.map((value, k) => stresses[k][0] / value), ...stretch2.map((value, k) => stresses[k][1] / value)]
  }
}
