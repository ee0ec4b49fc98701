import { expect } from 'vitest'
import { prepare } from '../../solver/analysis/prepare'
import { describeProblem } from '../../solver/problems'
import { oneBody } from '../../solver/verification/models'

export const STEEL = { type: 'linear-elastic', youngsModulus: 200_000, poissonsRatio: 0.3 }
export const RUBBER = { type: 'neo-hooke', mu: 1, kappa: 1000 }

export function block(material, draft = {}, mesh = {}, section = {}) {
  return oneBody({ type: 'block', size: [1, 1, 1], divisions: [2, 2, 2], ...mesh }, material, draft, section)
}

export function messagesOf(project, severity = 'error') {
  return prepare(project)
    .problems.filter((problem) => problem.severity === severity)
    .map(describeProblem)
}

export function expectClose(value, reference, share) {
  expect(Math.abs(value - reference), `${value} against ${reference}`).toBeLessThanOrEqual(share * Math.abs(reference))
}
