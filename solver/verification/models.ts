// Building blocks of the cases. Every case is an ordinary project, and takes the path that a user's would.
import { solve, type Solution } from '../analysis/solve-in-memory'
import { emptyProject, type Collection, type Project } from '../model/schema/project'

export type Draft = Partial<Project>
export type Entry<C extends Collection> = NonNullable<Project[C]>[number]
export type Recipe = Entry<'parts'>['mesh']
export type SectionDraft = Partial<Entry<'sections'>>
export type MaterialConstants = { type: string } & Record<string, unknown>

export class Unsolved extends Error {}

/** One part called `body`, of one material, with one static step. */
export function oneBody(
  mesh: Recipe,
  material: MaterialConstants,
  draft: Draft = {},
  section: SectionDraft = {},
): Project {
  return {
    ...emptyProject(),
    units: 'consistent',
    parts: [{ name: 'body', mesh }],
    materials: [{ name: 'material', ...material }],
    sections: [{ name: 'section', material: 'material', ...section }],
    steps: [{ name: 'load', type: 'static' }],
    ...draft,
  }
}

export function fixedIncrements(count: number): Draft {
  return { steps: [{ name: 'load', type: 'static', increments: { type: 'fixed', count } }] }
}

export function rollers(...faces: string[]): Entry<'conditions'>[] {
  return faces.map((face) => ({ name: `roller ${face}`, type: 'symmetry', on: `body.${face}` }))
}

export async function solved(project: Project): Promise<Solution> {
  const solution = await solve(project)
  const { failure } = solution.summary
  if (failure) throw new Unsolved(failure.cause)
  return solution
}

export async function probesOf(project: Project): Promise<Record<string, number>> {
  return (await solved(project)).summary.probes
}

/** The probes of the increment that ends at a time. */
export function probesAt({ history }: Solution, time: number): Record<string, number> {
  return history.find((row) => Math.abs(row.time - time) < 1e-9)!.probes
}
