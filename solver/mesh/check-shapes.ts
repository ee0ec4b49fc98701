import type { CheckedModel } from '../model/checked-model'
import { brief, listSome } from '../problems'
import { flagsOf, idsOf, typeOfCell, type NamedMesh } from './mesh'
import { meshQuality } from './quality'
import { mismatchedThinBricks } from './thin-bricks'

/** A corner of 10°. Sound tetrahedra score lower than hexahedra, the more so in thin layers. */
const LEAST_JACOBIAN = { tetrahedron: 0.02, other: 0.17 }
/** Thin cells are usual in films and walls, so only extremes are reported. */
const MOST_ASPECT = 10_000

/** Reports, part by part, the inverted cells and those that are badly shaped. */
export function checkShapes(model: CheckedModel, mesh: NamedMesh, inverted: number[]): void {
  const { scaledJacobian, aspectRatio } = meshQuality(mesh)
  const isInverted = flagsOf(inverted, mesh.elementIds.length)
  const isMismatched = flagsOf(mismatchedThinBricks(mesh), mesh.elementIds.length)
  const isSkewed = (cell: number): boolean =>
    scaledJacobian[cell] < LEAST_JACOBIAN[typeOfCell(mesh, cell).family === 'tetrahedron' ? 'tetrahedron' : 'other']

  model.each('parts', (part, index) => {
    const members = mesh.sets.get(part.name)?.members ?? new Int32Array()
    function tell(how: 'error' | 'warn', cells: Int32Array, what: (worst: number) => string): void {
      if (cells.length === 0) return
      const elements = idsOf(mesh.elementIds, cells)
      const which = elements.length > 1 ? `elements ${listSome(elements)} are` : `element ${elements[0]} is`
      model.report[how](['parts', index], `${which} ${what(cells[0])}`, { elements })
    }
    const remedy =
      part.mesh.type === 'explicit'
        ? 'check the order and the positions of the nodes'
        : 'the cells are too large for this shape, so use more divisions'
    tell(
      'error',
      members.filter((cell) => isInverted[cell]),
      () => `inverted or flat; ${remedy}`,
    )
    tell(
      'error',
      members.filter((cell) => isMismatched[cell]),
      () =>
        'joined along an edge that has a mid-side node in only some of its cells; thin bricks must meet thin bricks with the same third direction, or be tied',
    )
    tell(
      'warn',
      members
        .filter((cell) => !isInverted[cell] && isSkewed(cell))
        .sort((a, b) => scaledJacobian[a] - scaledJacobian[b]),
      (worst) =>
        `badly shaped (scaled Jacobian down to ${brief(scaledJacobian[worst])}); stresses there will be inaccurate`,
    )
    tell(
      'warn',
      members
        .filter((cell) => aspectRatio[cell] > MOST_ASPECT && !isInverted[cell] && !isSkewed(cell))
        .sort((a, b) => aspectRatio[b] - aspectRatio[a]),
      (worst) => `very slender (aspect ratio up to ${brief(aspectRatio[worst])}); bending there will be too stiff`,
    )
  })
}
