// Solves two models on finer and finer meshes of each family, on one thread, and prints the errors and the times.
import { solve } from '../../solver'
import { coronaryArtery } from '../../solver/verification/coronary-artery'
import { fixedIncrements, rollers } from '../../solver/verification/models'
import { cooksMembrane } from '../../solver/verification/standard-models'

const FAMILIES = [
  ['hex8', 'displacement'],
  ['hex8', 'three-field'],
  ['hex8', 'incompatible-modes'],
  ['hex20', 'three-field'],
  ['hex20', 'continuous-pressure'],
  ['hex8', 'hierarchical'],
  ['tet4', 'displacement'],
  ['tet4', 'mini'],
  ['tet4', 'smoothed-edge'],
  ['tet4', 'smoothed-node'],
  ['tet4', 'smoothed-face-bubble'],
  ['tet10', 'three-field'],
  ['tet10', 'continuous-pressure'],
  ['tet10', 'bubble'],
  ['tet10', 'cubic'],
]

/** The mesh of linear cells is twice as fine. Hierarchical cells stay, and their order rises. */
function fineness(cell, formulation, level) {
  if (formulation === 'hierarchical') return { count: 1, order: 2 * level + 2 }
  return { count: 2 ** level * (cell === 'hex8' || cell === 'tet4' ? 2 : 1) }
}

const MODELS = {
  // One layer between rollers is in plane strain.
  "Cook's membrane, ν = 0.4999, linear: the tip against 8.07 mm": (element, count) => {
    const material = { type: 'linear-elastic', youngsModulus: 240.565, poissonsRatio: 0.4999 }
    const cook = { material, thickness: 2, divisions: [4 * count, 4 * count, 1], shear: 200 }
    const project = cooksMembrane(cook, element, { strain: 'small', ...fixedIncrements(1) })
    project.conditions.push(...rollers('zMin', 'zMax'))
    return { project, probe: 'tip', reference: 8.07 }
  },
  'The coronary media, κ/μ = 3700, at 13.3 kPa: the inner hoop stress against 362.5 kPa': (element, count) => ({
    project: coronaryArtery({ layers: 1, isClamped: false, angle: 30, divisions: [2 * count, 1, count] }, element),
    probe: 'innerHoop',
    reference: 362.5,
  }),
}

for (const [title, modelOf] of Object.entries(MODELS)) {
  console.log(`  ${title}`)
  for (const [cell, formulation] of FAMILIES) {
    const columns = []
    // The first run compiles the code, and is not shown.
    for (const level of [0, 0, 1, 2]) {
      const { count, order } = fineness(cell, formulation, level)
      const { project, probe, reference } = modelOf({ cell, formulation, order }, count)
      const { status, seconds, probes } = (await solve(project, { threads: 1 })).summary
      const error = `${(100 * (probes[probe] / reference - 1)).toFixed(2)} %`
      columns.push(`${status === 'converged' ? error : 'failed'} in ${seconds.toFixed(2)} s`.padStart(22))
    }
    console.log(`    ${`${cell} ${formulation}`.padEnd(28)}${columns.slice(1).join('')}`)
  }
}
