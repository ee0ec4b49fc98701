import type { Recipe } from '../../model/schema/meshes'
import { brief, Refusal } from '../../problems'
import { circle } from './disc'
import { gradedTicks, stackSpans, type Patch } from './patch'
import { alongAxis, between, extrude, polar, quadrants, type Tile } from './tiles'

/** Each fibre sits in a square of matrix, and a ring of matrix joins the four squares to the rim. */
export function fibreRod(recipe: Recipe<'fibre-rod'>): Patch[] {
  const { radius, fibreRadius, fibreOffset: offset, arcDivisions, radialDivisions } = recipe
  if (fibreRadius >= offset)
    throw new Refusal(`must be less than the offset, ${brief(offset)}`, { path: ['fibreRadius'] })
  if (Math.sqrt(8) * offset > 0.95 * radius)
    throw new Refusal(`must be at most ${brief((0.95 * radius) / Math.sqrt(8))}`, { path: ['fibreOffset'] })
  const outwards = gradedTicks(0, 1, radialDivisions)
  const inMatrix = (divisions: number, at: Tile['at'], rim?: string): Tile[] =>
    [0, 1].map((axis) => ({
      ticks: [gradedTicks(0, 1, divisions), outwards],
      at: (u, v) => alongAxis(axis, at(u, v)),
      sides: [undefined, undefined, undefined, rim],
      region: 'matrix',
    }))
  const fibre = circle({ radius: fibreRadius, portion: 'whole', arcDivisions, radialDivisions, radialGrading: 1 })
  const square = [
    ...fibre.map((tile) => ({ ...tile, sides: tile.sides.map(() => undefined), region: 'fibres' })),
    ...quadrants('whole', () =>
      inMatrix(arcDivisions, (u, v) => between(polar(fibreRadius, (u * Math.PI) / 4), [offset, u * offset], v)),
    ),
  ]
  const tiles = quadrants('whole', () => [
    ...square.map((tile): Tile => ({ ...tile, at: (u, v) => [offset + tile.at(u, v)[0], offset + tile.at(u, v)[1]] })),
    ...inMatrix(
      2 * arcDivisions,
      (u, v) => between([2 * offset, 2 * u * offset], polar(radius, (u * Math.PI) / 4), v),
      'outer',
    ),
  ])
  return extrude(tiles, stackSpans(recipe.length, recipe.axialDivisions, 1))
}
