import type { TimedStep } from '../conditions/timeline'
import { areaOfFace } from '../elements/measures'
import { GEL, TISSUE } from '../elements/unknowns'
import type { SwellingLaw } from '../materials/media/swelling'
import { extentOf, frontOf, idsOf, nodesOfCell } from '../mesh/mesh'
import { brief, listSome } from '../problems'
import type { Plan } from './prepare'

/** Of the width √(2 d τ/c) of a wave's front: in larger cells, its speed is off by a tenth or more. */
const WIDEST_CELL = 2.5

/** The potentials that a run starts from, by their unknowns. */
export function initialValues({ groups, mesh, unknowns, conditions }: Plan): Map<number, number> {
  const values = new Map(conditions.flatMap(({ initial }) => [...(initial ?? [])]))
  for (const { cells, material } of groups) {
    const { medium } = material.law
    if (medium?.kind !== 'excitation') continue
    const { start } = unknowns.find(TISSUE)!
    for (const cell of cells)
      for (const node of nodesOfCell(mesh, cell)) values.set(start + node, medium.restingPotential)
  }
  return values
}

/** The softer a network, the more slowly it draws in its solvent. */
function swellingTime({ diffusivity, thermalEnergy, molarVolume }: SwellingLaw, shear: number, size: number): number {
  return (size ** 2 / diffusivity) * Math.max(1, (1e-3 * thermalEnergy) / (shear * molarVolume))
}

/** Whether a confined layer has a negative drained modulus, so that its solvent diffuses uphill. */
function separates({ polymerFraction: phi, chi, thermalEnergy, molarVolume }: SwellingLaw, shear: number): boolean {
  const osmotic = (thermalEnergy / molarVolume) * phi ** 2 * (1 / (1 - phi) - 2 * chi)
  return osmotic + shear * (1 + phi ** (2 / 3)) < 0
}

/** A time in which every diffusion and every creep of the model has long ended. */
export function eternityOf({ groups, mesh }: Plan): number {
  const times = groups.flatMap(({ material: { law, moduli } }) => [
    ...(law.branches ?? []).flatMap((branch) => [branch.relaxationTime, branch.bulkRelaxationTime]),
    ...(law.medium?.kind === 'swelling' ? [swellingTime(law.medium, moduli.shear, extentOf(mesh))] : []),
    ...(law.medium?.kind === 'excitation' ? [law.medium.timeScale] : []),
  ])
  return 1e10 * Math.max(...times, Number.MIN_VALUE)
}

export function checkMedia(plan: Plan): void {
  const { model, groups, mesh, unknowns } = plan
  if (!groups.some(({ material }) => material.law.medium)) return
  const initial = initialValues(plan)
  for (const { cells, material, index, type } of groups) {
    const { medium } = material.law
    if (medium?.kind === 'swelling') {
      const { start } = unknowns.find(GEL)!
      const elements = idsOf(
        mesh.elementIds,
        cells.filter((cell) => nodesOfCell(mesh, cell).some((node) => !initial.has(start + node))),
      )
      const message = `the gel of elements ${listSome(elements)} has no initial state; add an initial-state condition on it`
      if (elements.length) model.report.error(['conditions'], message, { elements })
      if (separates(medium, material.moduli.shear))
        model.report.warn(
          ['sections', index],
          'the gel as it is meshed would separate into a wet and a dry phase, which no run can follow; lower χ, or start from a higher polymer fraction',
        )
    } else if (medium && plan.conditions.some(({ supplies }) => supplies === TISSUE)) {
      const front = Math.sqrt((2 * medium.conductivity * medium.timeScale) / medium.excitability)
      const measureOf = (cell: number): number =>
        type.dimension === 2 ? areaOfFace(mesh, frontOf(cell)) : plan.volumes[cell]
      const mean = cells.reduce((sum, cell) => sum + measureOf(cell), 0) / cells.length
      const perCube = type.family === 'tetrahedron' ? 6 : type.family === 'triangle' ? 2 : 1
      const spacing = (mean * perCube) ** (1 / type.dimension) / type.order
      if (spacing > WIDEST_CELL * front && front > 0)
        model.report.warn(
          ['sections', index],
          `nodes are about ${brief(spacing)} apart, so the speed of the wave depends on the mesh; it needs ${brief(WIDEST_CELL * front)} or less`,
        )
    }
  }
}

export function checkMediaIn({ model, conditions, groups }: Plan, step: TimedStep): void {
  const path = ['steps', step.index]
  const supply = conditions.find(({ supplies, drive }) => supplies && drive.isActive(step))
  if (supply && step.type === 'equilibrium')
    model.report.error(
      path,
      `"${supply.name}" goes on supplying, so there is no equilibrium; use a transient step, or end it before`,
    )
  if (step.type === 'arc-length' && groups.some(({ material }) => material.law.medium))
    model.report.warn(path, 'no time passes in an arc-length step, so nothing diffuses in it')
}
