import type { CheckedModel, Item } from '../model/checked-model'
import { atField } from '../model/report'
import { Refusal } from '../problems'
import { generateMesh } from './generators'
import { mergeMeshes, type Encounter } from './merge'
import {
  checkElementCount,
  countingFrom,
  highestOf,
  idsOf,
  isPlane,
  type Mesh,
  type NamedMesh,
  type Selection,
} from './mesh'
import { arranged, finenessOf } from './operations'
import { refined, withOrder } from './operations/refine'
import { checkOneDimension, inPlane } from './plane-mesh'
import { listed } from './selection-rules'

type Part = Item<'parts'>

const everyElement = (mesh: Mesh): Selection => ({
  entity: 'elements',
  members: countingFrom(0, mesh.elementIds.length),
})

/** The project's selections by ids that lie wholly in this mesh. */
function listedIn(model: CheckedModel, mesh: Mesh): [string, Selection][] {
  return model
    .each('selections', (rule): [string, Selection][] => {
      try {
        return rule.type === 'ids' ? [[rule.name, listed(rule, mesh)]] : []
      } catch (error) {
        // It may belong to the finished mesh, and is judged there.
        if (error instanceof Refusal) return []
        throw error
      }
    })
    .flat()
}

/** A part, with its sets under their full names. `followed` gets the names of the selections that it takes over. */
function meshPart(model: CheckedModel, part: Part, index: number, followed: Set<string>): NamedMesh {
  if (part.name === 'all') throw new Refusal('"all" is taken: it names every element', { path: ['name'] })
  const { operations } = part
  const fineness = finenessOf(operations)
  const warn = (at: number, message: string): void => model.report.warn(['parts', index, 'operations', at], message)
  const original = atField('mesh', () => generateMesh(part.mesh, fineness))
  atField('mesh', () => checkOneDimension(original))
  let mesh = original

  // Selections by the ids of a listed mesh follow its operations as sets. New ids start above the listed ones, so that
  // no other use of an old id can land on the wrong cell. Only the first part has its ids as listed.
  const isRenumbered =
    part.mesh.type === 'explicit' && operations.some(({ type }) => type !== 'move' && type !== 'rotate')
  if (isRenumbered) {
    const own = index === 0 ? listedIn(model, original) : []
    mesh = { ...mesh, sets: new Map(own.map(([name, set]) => [`#${name}`, set])) }
    mesh = atField('operations', () => refined(mesh, fineness.refinements))
    if (fineness.order) mesh = withOrder(mesh, fineness.order)
  }
  mesh = inPlane(arranged(mesh, operations, warn))
  if (isRenumbered) {
    const above = (key: 'nodeIds' | 'elementIds'): Int32Array =>
      countingFrom(highestOf(original[key]) + 1, mesh[key].length)
    mesh = { ...mesh, nodeIds: above('nodeIds'), elementIds: above('elementIds') }
  }

  const sets = new Map([[part.name, everyElement(mesh)]])
  for (const [name, set] of mesh.sets) {
    const isFollowed = isRenumbered && name.startsWith('#')
    if (isFollowed) followed.add(name.slice(1))
    sets.set(isFollowed ? name.slice(1) : `${part.name}.${name}`, set)
  }
  return { ...mesh, sets }
}

const areMerged = (a: Part, b: Part): boolean =>
  [a.touching, b.touching].includes('merge') && ![a.touching, b.touching].includes('separate')

function describeEncounter(earlier: Part, later: Part, { overlaps }: Encounter): string | undefined {
  // Parts that are both kept separate may start in each other, as a stent does before it is crimped.
  if (earlier.touching === 'separate' && later.touching === 'separate') return undefined
  if (overlaps) return `overlaps part "${earlier.name}"`
  if (areMerged(earlier, later)) {
    return `touches part "${earlier.name}" where their faces do not match, so they are not properly joined there; give them the same divisions and cells`
  }
  if (earlier.touching || later.touching) return undefined
  return `touches part "${earlier.name}" but is not joined to it; set "touching" to merge, or to separate if that is meant`
}

/** The mesh of all sound parts. Its sets are `all`, each part, and each `part.face` and `part.layer`. */
export function buildMesh(model: CheckedModel): NamedMesh {
  const { report } = model
  if (model.names('parts').length === 0) report.error(['parts'], 'the model has no part yet')
  const followed = new Set<string>()
  const taken = new Set(['all'])
  let elementCount = 0
  let first: { name: string; isPlane: boolean } | undefined
  const built = model.each('parts', (part, index) => {
    const mesh = meshPart(model, part, index, followed)
    first ??= { name: part.name, isPlane: isPlane(mesh) }
    if (first.isPlane !== isPlane(mesh)) {
      const [own, other] = first.isPlane ? ['3D', '2D'] : ['2D', '3D']
      throw new Refusal(`has ${own} cells, but part "${first.name}" has ${other} ones; a model has only one kind`)
    }
    checkElementCount(elementCount + mesh.elementIds.length)
    elementCount += mesh.elementIds.length
    const clash = [...mesh.sets.keys()].find((name) => taken.has(name))
    // A repeated part name is in the report already.
    if (clash !== undefined && model.names('parts').indexOf(part.name) === index) {
      throw new Refusal(`"${clash}" is already the name of another set`, { path: ['name'] })
    }
    for (const name of mesh.sets.keys()) taken.add(name)
    return { part, index, mesh }
  })
  model.each('selections', ({ name }) => {
    if (taken.has(name) && !followed.has(name))
      throw new Refusal('the mesh already has a set of this name', { path: ['name'] })
  })

  const merges = (a: number, b: number): boolean => areMerged(built[a].part, built[b].part)
  const { mesh, encounters } = mergeMeshes(
    built.map((entry) => entry.mesh),
    merges,
    0.05,
  )
  for (const encounter of encounters) {
    const [earlier, later] = encounter.pair.map((place) => built[place])
    const message = describeEncounter(earlier.part, later.part, encounter)
    if (message) report.warn(['parts', later.index], message, { elements: idsOf(mesh.elementIds, encounter.cells) })
  }
  return { ...mesh, sets: new Map([['all', everyElement(mesh)], ...mesh.sets]) }
}
