// Gauss's law, ∫ J D · ∇δφ dV, and its coupling to the motion (Liu, Foo and Zhang 2017, eq. 18 and 23).
// The potentials follow the displacements among a block's unknowns.
import type { MaterialPoint } from '../../materials/laws/point'
import { largestMagnitude } from '../../math/vector'
import type { BlockWork } from '../term'
import type { Kinematics } from './kinematics'
import { addStressColumn } from './virtual-work'

export function measureField(
  { gradients, nodeCount, functionCount }: Kinematics,
  { values }: BlockWork,
  { fieldGradient }: MaterialPoint,
): void {
  const first = gradients.length
  fieldGradient.fill(0)
  for (let a = 1; a < functionCount; a++) {
    // From the first node, so that a high common potential costs no digits.
    const potential = values[first + a] - (a < nodeCount ? values[first] : 0)
    for (let i = 0; i < 3; i++) fieldGradient[i] += potential * gradients[3 * a + i]
  }
}

const stress = new Float64Array(6)

/** On and above the diagonal. */
export function addFieldEquations(kinematics: Kinematics, point: MaterialPoint, work: BlockWork): void {
  const { gradients: g, volume, functionCount } = kinematics
  const { flux, fluxByGradient: k, stressByGradient: s } = point
  const { residual, tangent, size } = work
  const first = g.length
  // In a free film the Maxwell stress cancels the elastic one, and leaves no nodal force to judge the residual by.
  const maxwellForce = volume * largestMagnitude(point.maxwellStress)
  for (let i = 0; i < first; i++) work.magnitude[i] += maxwellForce * Math.abs(g[i])
  for (let b = 0; b < functionCount; b++) {
    const x = volume * g[3 * b]
    const y = volume * g[3 * b + 1]
    const z = volume * g[3 * b + 2]
    const column = first + b
    residual[column] += flux[0] * x + flux[1] * y + flux[2] * z
    if (!work.withTangent) continue
    for (let m = 0; m < 6; m++) stress[m] = s[3 * m] * x + s[3 * m + 1] * y + s[3 * m + 2] * z
    addStressColumn(g, stress, 1, column, work)
    const kx = k[0] * x + k[1] * y + k[2] * z
    const ky = k[3] * x + k[4] * y + k[5] * z
    const kz = k[6] * x + k[7] * y + k[8] * z
    for (let a = 0; a <= b; a++)
      tangent[(first + a) * size + column] += kx * g[3 * a] + ky * g[3 * a + 1] + kz * g[3 * a + 2]
  }
}
