import type { Project } from '../model/schema/project'
import { oneBody, rollers, type Draft, type Entry, type MaterialConstants } from './models'

export interface Ring {
  radii: [inner: number, outer: number]
  material: MaterialConstants
  pressure: number
  cell: 'hex8' | 'hex20'
  divisions: number
  /** Outermost cell over innermost. */
  grading?: number
}

export function twoFamilies(angle: number, k1: number, k2: number): Record<string, number>[] {
  return [angle, -angle].map((own) => ({ angle: own, k1, k2 }))
}

/** A narrow sector of a pressurized tube with its ends held, and probes `inner`, `outer`, `innerHoop` and `outerHoop`. */
export function arteryRing(ring: Ring, draft: Draft = {}, section: Partial<Entry<'sections'>> = {}): Project {
  const { radii, material, pressure, cell, divisions, grading } = ring
  const thickness = radii[1] - radii[0]
  const layers = [{ name: 'wall', thickness, divisions, grading }]
  return oneBody(
    {
      type: 'tube',
      innerRadius: radii[0],
      length: thickness,
      angle: 4,
      layers,
      hoopDivisions: 2,
      axialDivisions: 1,
      cell,
    },
    material,
    {
      frames: [{ name: 'vessel', type: 'cylindrical' }],
      conditions: [
        ...rollers('start', 'end', 'zMin', 'zMax'),
        { name: 'lumen', type: 'pressure', on: 'body.inner', value: pressure },
      ],
      probes: ['inner', 'outer'].flatMap((side): Entry<'probes'>[] => [
        { name: side, type: 'displacement', component: 'radial', on: `body.${side}` },
        { name: `${side}Hoop`, type: 'stress', component: 'hoop', on: `body.${side}` },
      ]),
      ...draft,
    },
    { frame: 'vessel', ...section },
  )
}
