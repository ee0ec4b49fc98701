// Reports what the method adds to a model, and warns when that is enough to matter.
import type { FieldName } from '../model/fields'
import { brief } from '../problems'
import type { Frame } from '../results/frame'
import type { Run } from './run'

/** Of a face's width. */
const DEEP = 0.05
const WRINKLED = 0.1
/** Of the real energy. */
const MUCH = 0.05

export function watchPenetration(run: Run): void {
  const { findings } = run.path.position
  const { all, active } = run.system.contacts
  for (const [{ name }, contact] of all) {
    if (!active.includes(contact)) continue
    const { penetration, size, definition } = contact
    findings.penetration = Math.max(findings.penetration ?? 0, penetration)
    if (contact.isFrictionStale)
      run.warn(
        `friction of ${name}`,
        `the friction of "${name}" did not settle to its pressure at time ${brief(run.path.time)}; use smaller increments`,
      )
    const sag = contact.sagAt(run.system.values)
    if (sag > WRINKLED * size)
      run.warn(
        `sag of ${name}`,
        `"${name}" penetrates by ${brief(sag)} between the corners of its quadratic faces, so its force may be too low; use linear cells, or a finer mesh`,
      )
    if (penetration < DEEP * size || definition.stiffness !== undefined) continue
    const depth = `${brief(penetration)}, which is ${brief((100 * penetration) / size)} % of a face`
    run.warn(
      `penetration of ${name}`,
      `"${name}" penetrates by ${depth}; use smaller increments, or a finer mesh on its coarser side`,
    )
  }
}

/** The largest of the run against the largest real energy so far, so that an unloaded state raises no alarm. */
export function watchArtificialEnergy(run: Run, { cells, cellVolumes }: Frame): void {
  if (!cells.artificial_energy_density) return
  const { findings } = run.path.position
  const total = (field: FieldName): number =>
    cellVolumes.reduce((sum, volume, cell) => sum + volume * (cells[field]?.[cell] || 0), 0)
  const artificial = (findings.artificialEnergy = Math.max(
    findings.artificialEnergy ?? 0,
    total('artificial_energy_density'),
  ))
  const real = (findings.internalEnergy = Math.max(
    findings.internalEnergy ?? 0,
    total('energy_density') + total('dissipation_density'),
  ))
  if (artificial <= MUCH * real) return
  run.warn(
    'artificial energy',
    `artificial energy is ${brief((100 * artificial) / real)} % of the real at time ${brief(run.path.time)}; refine the mesh, or use incompatible modes`,
  )
}
