import type { Recipe } from '../../model/schema/meshes'
import { brief, Refusal } from '../../problems'
import { gradedTicks, stackSpans, type Patch } from './patch'
import { alongAxis, between, extrude, polar, quadrants, type Tile } from './tiles'

/** Cells fan out from the hole to a square, and a plain grid fills the rest of a long plate. */
export function plateSection(recipe: Recipe<'plate-with-hole'>): Tile[] {
  const { size, holeRadius, arcDivisions } = recipe
  const halves = [size[0] / 2, size[1] / 2]
  const least = Math.min(...halves)
  if (holeRadius >= least) {
    throw new Refusal(
      `must be less than half of the plate's shorter side, ${brief(least)}, or the hole cuts the plate in two`,
      { path: ['holeRadius'] },
    )
  }
  // A plate that is nearly square would be left with a sliver.
  const fan = halves.map((half) => (half < 1.25 * least ? half : least))
  const around = gradedTicks(0, 1, arcDivisions)
  const outwards = gradedTicks(0, 1, recipe.radialDivisions, recipe.radialGrading)

  return quadrants(recipe.portion, ({ cuts, ends }) =>
    [0, 1].flatMap((axis): Tile[] => {
      const [reach, width, rest] = [fan[axis], fan[1 - axis], halves[axis] - fan[axis]]
      const nearHole: Tile = {
        ticks: [around, outwards],
        at: (u, v) => alongAxis(axis, between(polar(holeRadius, (u * Math.PI) / 4), [reach, u * width], v)),
        sides: [cuts[1 - axis], undefined, 'hole', rest ? undefined : ends[axis]],
      }
      if (!rest) return [nearHole]
      const beyond: Tile = {
        ticks: [around, gradedTicks(reach, halves[axis], Math.ceil((arcDivisions * rest) / width - 1e-9))],
        at: (u, along) => alongAxis(axis, [along, u * width]),
        sides: [cuts[1 - axis], ends[1 - axis], undefined, ends[axis]],
      }
      return [nearHole, beyond]
    }),
  )
}

export function plateWithHole(recipe: Recipe<'plate-with-hole'>): Patch[] {
  return extrude(plateSection(recipe), stackSpans(recipe.size[2], recipe.thicknessDivisions, 1, recipe.layers))
}
