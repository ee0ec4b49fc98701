// Each octant is three patches, the faces of a cube seen from its centre at equal angles.
import { add, normalize, scale, type Vector } from '../../math/vector'
import type { Recipe } from '../../model/schema/meshes'
import { Refusal } from '../../problems'
import { cellTypeNamed } from '../cell-types'
import { coreCoordinate } from './disc'
import { gradedTicks, layerSpans, type Names, type Patch, type Span } from './patch'

type Portion = Recipe<'sphere'>['portion']
type Cuts = Names[]

const direction = (u: number, v: number): Vector =>
  normalize([1, Math.tan((u * Math.PI) / 4), Math.tan((v * Math.PI) / 4)])
const onSphere = (u: number, v: number, radius: number): Vector => scale(direction(u, v), radius)

/** Reflects the patches of the first octant into those that a portion covers. */
function octants(portion: Portion, patchesOf: (cuts: Cuts) => Patch[]): Patch[] {
  const firstCut = { octant: 0, quarter: 1, half: 2, whole: 3 }[portion]
  const cuts = ['xCut', 'yCut', 'zCut'].map((name, axis) => (axis >= firstCut ? name : undefined))
  const patches = patchesOf(cuts)
  return Array.from({ length: 2 ** firstCut }, (_, octant) => {
    const [x, y, z] = [1, 2, 4].map((bit) => (octant & bit ? -1 : 1))
    return patches.map((patch): Patch => ({
      ...patch,
      position(u, v, w) {
        const point = patch.position(u, v, w)
        return [x * point[0], y * point[1], z * point[2]]
      },
    }))
  }).flat()
}

/** A layer of the first octant, from its map about the x axis. */
function layerPatches(around: number[], layer: Span, cuts: Cuts, position: Patch['position'] = onSphere): Patch[] {
  return [0, 1, 2].map((axis) => ({
    ticks: [around, around, layer.ticks],
    position(u, v, w) {
      const point = position(u, v, w)
      return [point[(3 - axis) % 3], point[(4 - axis) % 3], point[(5 - axis) % 3]]
    },
    sides: [cuts[(axis + 1) % 3], undefined, cuts[(axis + 2) % 3], undefined, layer.low, layer.high],
    region: layer.name,
  }))
}

export function sphericalShell({ innerRadius, layers, portion, arcDivisions }: Recipe<'spherical-shell'>): Patch[] {
  const around = gradedTicks(0, 1, arcDivisions)
  return octants(portion, (cuts) =>
    layerSpans(innerRadius, layers, 'inner', 'outer').flatMap((layer) => layerPatches(around, layer, cuts)),
  )
}

export function sphere(recipe: Recipe<'sphere'>): Patch[] {
  const { radius, layers = [], cell } = recipe
  if (cell.startsWith('wedge'))
    throw new Refusal('wedges cannot fill a solid sphere; use hexahedra or tetrahedra', { path: ['cell'] })
  if (cellTypeNamed(cell).isThin)
    throw new Refusal(`${cell} cells cannot fill a solid sphere, which has no direction of thickness`, {
      path: ['cell'],
    })
  const around = gradedTicks(0, 1, recipe.arcDivisions)
  const name = layers.length ? 'core' : undefined
  const cube = (u: number, v: number, w: number): Vector =>
    scale([coreCoordinate(u, v, w), coreCoordinate(v, w, u), coreCoordinate(w, u, v)], radius)
  const mantle = {
    ticks: gradedTicks(0, 1, recipe.radialDivisions, recipe.radialGrading),
    name,
    high: name ? `core/${layers[0].name}` : 'outer',
  }
  return octants(recipe.portion, (cuts) => [
    { ticks: [around, around, around], position: cube, sides: cuts.flatMap((cut) => [cut, undefined]), region: name },
    ...layerPatches(around, mantle, cuts, (u, v, w) => add(scale(cube(1, u, v), 1 - w), onSphere(u, v, w * radius))),
    ...layerSpans(radius, layers, undefined, 'outer').flatMap((layer) => layerPatches(around, layer, cuts)),
  ])
}
