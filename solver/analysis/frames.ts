import { isFatigueStep } from '../conditions/timeline'
import type { Instant } from '../elements/term'
import { contactFields, contactTotals } from '../results/contact-fields'
import { diffusingFields, whereDefined } from '../results/diffusing-fields'
import { cycleStrains } from '../results/fatigue'
import type { FieldArrays, Frame } from '../results/frame'
import { atPoints } from '../results/result-mesh'
import { rotationFields } from '../results/rotations'
import type { Path } from './path'
import type { System } from './system'

/** The system's state as results. Its forces must be those of that state, and its history not yet committed. */
export async function frameOf(system: System, path: Path, instant: Instant): Promise<Frame> {
  const { resultMesh, recovery, mesh } = system.plan
  await system.sample(instant)
  const vectors = (all: Float64Array, isSummed = false): Float64Array => atPoints(resultMesh, all, 3, isSummed)
  const copies = (where: 'points' | 'cells'): FieldArrays =>
    Object.fromEntries(recovery.fields.map((field) => [field.name, field[where].slice()]))
  const reactions = system.constraints.reactions(system.forces)
  const points: FieldArrays = {
    displacement: vectors(system.values),
    reaction: vectors(reactions, true),
    ...(path.velocity.length > 0 && { velocity: vectors(path.velocity) }),
    ...rotationFields(system.plan, system.values, reactions, system.plan.model.settings.strain === 'finite'),
    ...copies('points'),
  }
  Object.assign(
    points,
    await electricFields(system, instant, points),
    diffusingFields(system.plan, system.values, path.activation, points),
  )
  const cells = copies('cells')
  path.cycleStart.forEach((first, k) => {
    const fields = [points, cells][k]
    Object.assign(
      fields,
      cycleStrains(fields.strain!, isFatigueStep(path.step) && path.position.fraction > 0 ? first : undefined),
    )
  })
  const { all, active } = system.contacts
  for (const [name, values] of Object.entries(
    all.size ? contactFields(active, system.values, mesh.nodeIds.length) : {},
  )) {
    Object.assign(points, { [name]: atPoints(resultMesh, values as Float64Array, 1) })
  }
  const contacts = new Map(
    [...all]
      .filter(([, contact]) => active.includes(contact))
      .map(([{ name }, contact]) => [name, contactTotals(contact)]),
  )
  const { loadFactor, dampingWork } = path.position
  return {
    step: path.step.name,
    time: instant.time,
    loadFactor,
    dampingWork,
    contacts,
    points,
    cells,
    cellVolumes: recovery.cellVolumes.slice(),
    unknowns: system.values,
    reactions,
  }
}

async function electricFields(system: System, instant: Instant, points: FieldArrays): Promise<FieldArrays> {
  const { resultMesh, unknowns } = system.plan
  const own = (all: Float64Array): Float64Array => unknowns.within('potential', all)!
  if (!own(system.values)) return {}
  const potential = whereDefined(resultMesh, own(system.values), points.electric_energy_density!)
  // The free charge at a node is the flux that leaves it, whichever electrode put it there.
  const charge = own(await system.forcesAt({ ...instant, factors: instant.factors.map(() => 0) })).map((flux) => -flux)
  return { potential, charge: atPoints(resultMesh, charge, 1, true) }
}
