import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { centreOf, nodesOfCell, typeOfCell } from '../../solver/mesh/mesh'

export function gmsh(folder, script, ...args) {
  writeFileSync(join(folder, 'script.geo'), `${script}\n`)
  const { status, stderr } = spawnSync('gmsh', ['script.geo', ...(args.length ? args : ['-parse_and_exit'])], {
    cwd: folder,
    encoding: 'utf8',
  })
  expect(status, stderr).toBe(0)
}

/** In cells with straight edges, every node is the mean of the corners that its place names, or the order is wrong. */
export function largestMisplacement(mesh) {
  let largest = 0
  mesh.elementIds.forEach((_, cell) => {
    const nodes = nodesOfCell(mesh, cell)
    typeOfCell(mesh, cell).parents.forEach((corners, a) => {
      const [due, found] = [corners.map((c) => nodes[c]), [nodes[a]]].map((list) => centreOf(mesh, list))
      largest = Math.max(largest, ...due.map((x, k) => Math.abs(x - found[k])))
    })
  })
  return largest
}

/** The coordinates along one axis that a selection's nodes have. */
export function levelsOf({ selections, mesh }, name, axis) {
  const nodes = selections.convert(selections.get(name), 'nodes')
  return [...new Set(Array.from(nodes, (node) => Math.round(1e6 * mesh.coordinates[3 * node + axis]) / 1e6 + 0))].sort()
}
