import type { Recipe } from '../../model/schema/meshes'
import { brief, Refusal } from '../../problems'
import { gradedTicks, stackSpans, type Patch } from './patch'
import { alongAxis, between, extrude, polar, quadrants, type Point, type Tile } from './tiles'

/** A coordinate of a rounded square or cube in the unit ball, which leaves well-shaped cells inside and around it. */
export const coreCoordinate = (own: number, second: number, third = 0): number =>
  own * (0.55 - 0.08 * (second + third) + 0.03 * second * third)

type Round = Pick<Recipe<'disc'>, 'radius' | 'portion' | 'arcDivisions' | 'radialDivisions' | 'radialGrading'>

/** A square core within rings. */
export function circle(recipe: Round, regions: Recipe<'disc'>['rings'] = []): Tile[] {
  const rim = { name: regions.length ? 'rim' : undefined, radius: recipe.radius, divisions: recipe.radialDivisions }
  const rings = [...regions, rim]
  regions.forEach(({ radius }, index) => {
    if (radius < rings[index + 1].radius) return
    const next = index + 1 < regions.length ? `the next region's` : `the disc's`
    throw new Refusal(`must be less than ${next} radius, ${brief(rings[index + 1].radius)}`, {
      path: ['rings', index, 'radius'],
    })
  })
  const around = gradedTicks(0, 1, recipe.arcDivisions)
  const core = (u: number, v: number): Point => [
    rings[0].radius * coreCoordinate(u, v),
    rings[0].radius * coreCoordinate(v, u),
  ]
  const arc = (index: number, u: number): Point =>
    index < 0 ? core(1, u) : polar(rings[index].radius, (u * Math.PI) / 4)

  return quadrants(recipe.portion, ({ cuts }) => [
    { ticks: [around, around], at: core, sides: [cuts[0], undefined, cuts[1], undefined], region: rings[0].name },
    ...rings.flatMap((ring, index) =>
      [0, 1].map((axis): Tile => ({
        ticks: [around, gradedTicks(0, 1, ring.divisions, ring === rim ? recipe.radialGrading : 1)],
        at: (u, v) => alongAxis(axis, between(arc(index - 1, u), arc(index, u), v)),
        sides: [cuts[1 - axis], undefined, undefined, ring === rim ? 'outer' : `${ring.name}/${rings[index + 1].name}`],
        region: ring.name,
      })),
    ),
  ])
}

export function disc(recipe: Recipe<'disc'>): Patch[] {
  return extrude(
    circle(recipe, recipe.rings),
    stackSpans(recipe.thickness, recipe.thicknessDivisions, 1, recipe.layers),
  )
}

export function cylinder(recipe: Recipe<'cylinder'>): Patch[] {
  return extrude(circle(recipe), stackSpans(recipe.length, recipe.axialDivisions, recipe.axialGrading, recipe.layers))
}
