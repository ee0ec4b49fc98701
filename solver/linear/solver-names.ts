export const SOLVER_TITLES = {
  direct: 'the direct solver',
  multigrid: 'multigrid',
  'jacobi-cg': 'Jacobi-preconditioned CG',
  bicgstab: 'BiCGStab',
  gmres: 'GMRES',
} as const

export type SolverName = keyof typeof SOLVER_TITLES
export type SolverSetting = 'automatic' | SolverName

export const SOLVER_SETTINGS = ['automatic', ...Object.keys(SOLVER_TITLES)] as SolverSetting[]

/** A line for the log. */
export function describeSolver(solver: SolverName, fallback?: string): string {
  return fallback ? `changing to ${SOLVER_TITLES[solver]}: ${fallback}` : `solving with ${SOLVER_TITLES[solver]}`
}

/** The solver that the user chose cannot solve these equations. */
export class SolverFailure extends Error {
  readonly remedy =
    'Set the equation solver to automatic or direct. The direct solver copes with nearly incompressible, thin, ' +
    'buckled and coupled models, and names any part that lacks a support.'
}
