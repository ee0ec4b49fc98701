import { expect } from 'vitest'
import { areaOfFace, measureCells } from '../../solver/elements/measures'
import { buildMesh } from '../../solver/mesh/build-mesh'
import { checkShapes } from '../../solver/mesh/check-shapes'
import { faceOf, groupBy, nodesOfFace, typeOfCell } from '../../solver/mesh/mesh'
import { Selections } from '../../solver/mesh/selections'
import { outerFaces } from '../../solver/mesh/topology'
import { CheckedModel } from '../../solver/model/checked-model'
import { CELL_LABELS } from '../../solver/model/schema/meshes'
import { emptyProject } from '../../solver/model/schema/project'
import { describeProblem } from '../../solver/problems'

export const CELLS = Object.keys(CELL_LABELS)
export const sum = (values) => [...values].reduce((a, b) => a + b, 0)

export function meshed(parts, rules = []) {
  const model = new CheckedModel({ ...emptyProject(), parts, selections: rules })
  const mesh = buildMesh(model)
  const selections = new Selections(model, mesh)
  const { volumes, inverted } = measureCells(mesh)
  checkShapes(model, mesh, inverted)
  const { problems } = model.report
  const told = (severity) => problems.filter((problem) => problem.severity === severity).map(describeProblem)
  /** The area, volume or node count of a selection. */
  const measure = (name) => {
    const { entity, members } = selections.get(name)
    if (entity === 'nodes') return members.length
    return sum([...members].map((member) => (entity === 'faces' ? areaOfFace(mesh, member) : volumes[member])))
  }
  return { model, mesh, selections, measure, volume: sum(volumes), errors: told('error'), warnings: told('warning') }
}

export const shape = (mesh, operations = [], rules = []) => meshed([{ name: 'p', mesh, operations }], rules)
export const block = (size, divisions, more = {}) => ({ type: 'block', size, divisions, ...more })

/** The same mesh, as an import would list it. */
export function listedCopy({ coordinates, nodeIds, elementIds, cellStart, cellNodes, ...rest }) {
  const cells = [...groupBy(elementIds.keys(), (cell) => typeOfCell(rest, cell).name)].map(([type, members]) => ({
    type,
    ids: members.map((cell) => elementIds[cell]),
    nodes: members.flatMap((cell) =>
      [...cellNodes.subarray(cellStart[cell], cellStart[cell + 1])].map((node) => nodeIds[node]),
    ),
  }))
  return { type: 'explicit', nodeIds: [...nodeIds], coordinates: [...coordinates], cells }
}

/** Faces whose nodes, mid-side ones included, no other face has. Found without the product's topology. */
export function unsharedFaces(mesh) {
  const faces = [...mesh.elementIds.keys()].flatMap((cell) =>
    typeOfCell(mesh, cell).faces.map((_, side) => faceOf(cell, side)),
  )
  const groups = [...groupBy(faces, (face) => nodesOfFace(mesh, face).sort().join()).values()]
  expect(groups.every((group) => group.length <= 2)).toBe(true)
  return groups.filter((group) => group.length === 1).flat()
}

/** No error, no unused node, and the unshared faces are exactly the named outer ones: so there is no crack inside. */
export function expectSound({ mesh, errors }) {
  expect(errors).toEqual([])
  expect(new Set(mesh.cellNodes).size).toBe(mesh.nodeIds.length)
  const named = [...mesh.sets].filter(([name, { entity }]) => entity === 'faces' && !name.includes('/'))
  const unshared = unsharedFaces(mesh).join()
  expect(
    Int32Array.from(new Set(named.flatMap(([, { members }]) => [...members])))
      .sort()
      .join(),
  ).toBe(unshared)
  expect(outerFaces(mesh).join()).toBe(unshared)
}

export function expectNear(value, reference, share, what = '') {
  expect(Math.abs(value / reference - 1), `${what}: ${value} against ${reference}`).toBeLessThan(share)
}
