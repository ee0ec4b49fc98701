import { expect } from 'vitest'
import { createTerm } from '../../solver/analysis/assembly/term-kinds'
import { prepare } from '../../solver/analysis/prepare'
import { BlockWork } from '../../solver/elements/term'
import { noise } from './random'

/** Compares the tangent of the first block of every term with central differences of its residual, at a random state. */
export function expectConsistentTangents(project, { amplitude = 0.04, tolerance = 1e-7 } = {}) {
  const { plan, problems } = prepare({
    ...project,
    conditions: [{ name: 'held', type: 'fixed', on: 'all' }, ...(project.conditions ?? [])],
  })
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([])
  const random = noise(7)
  const each = (value) => plan.conditions.map(() => value)
  const terms = plan.terms.filter(({ tangent }) => tangent !== 'none')
  expect(terms.length).toBeGreaterThan(0)
  for (const spec of terms) {
    const term = createTerm(spec, plan.mesh)
    const size = spec.blocks.start[1]
    const evaluate = (values, withTangent) => {
      const work = Object.assign(new BlockWork(size), { size, withTangent })
      work.instant = { time: 0.7, timeStep: 0.1, factors: each(0.8), clocks: each(0.7) }
      work.values.set(values)
      expect(term.evaluate(0, work)).toBe(true)
      return work
    }
    // Unknowns out of the plane of a 2D model stay zero, and get no equations.
    const idle = new Set(plan.unknowns.idle())
    const isLive = (k) => !idle.has(spec.blocks.items[k])
    const randomState = () => Array.from({ length: size }, (_, k) => isLive(k) * amplitude * random())
    const state = randomState()
    // A term with history starts from a state that has some.
    if (spec.history) {
      evaluate(randomState(), false)
      spec.history.committed.set(spec.history.trial)
    }
    const { tangent } = evaluate(state, true)
    const scale = Math.max(...tangent.map(Math.abs))
    const step = 1e-5 * amplitude
    let [error, asymmetry] = [0, 0]
    for (let j = 0; j < size; j++) {
      if (!isLive(j)) continue
      const [ahead, behind] = [step, -step].map((h) => evaluate(state.with(j, state[j] + h), false).residual)
      for (let i = 0; i < size; i++) {
        if (!isLive(i)) continue
        error = Math.max(error, Math.abs(tangent[i * size + j] - (ahead[i] - behind[i]) / (2 * step)))
        asymmetry = Math.max(asymmetry, Math.abs(tangent[i * size + j] - tangent[j * size + i]))
      }
    }
    expect(error / scale, spec.kind).toBeLessThan(tolerance)
    if (spec.tangent === 'symmetric') expect(asymmetry / scale).toBeLessThan(1e-12)
  }
}
