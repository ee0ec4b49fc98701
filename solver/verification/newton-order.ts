import { solve } from '../analysis/solve-in-memory'
import type { Project } from '../model/schema/project'
import { holds, type Check } from './case'

/** The best order of convergence that three residuals in a row show, above round-off. */
function convergenceOrder(residuals: number[]): number {
  const logs = residuals.filter((residual) => residual > 1e-13).map(Math.log)
  return Math.max(
    ...logs
      .slice(2)
      .map((value, k) => (logs[k + 1] < logs[k] - 2 ? (value - logs[k + 1]) / (logs[k + 1] - logs[k]) : 0)),
  )
}

/** Whether the second increment of a project converges quadratically. */
export async function quadraticNewton(label: string, project: Project, mostIterations = 6): Promise<Check[]> {
  const residuals: number[] = []
  await solve(
    { ...project, solver: { tolerance: 1e-12 } },
    { onEvent: (event) => event.type === 'iteration' && event.increment === 2 && residuals.push(event.residual) },
  )
  return [
    holds(
      `${label}: the residual falls under 1e-12 within ${mostIterations} iterations`,
      residuals.slice(0, mostIterations).some((residual) => residual < 1e-12),
    ),
    holds(`${label}: the order of convergence is at least 1.8`, convergenceOrder(residuals) >= 1.8),
  ]
}
