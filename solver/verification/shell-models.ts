// The slender benchmarks of Sze, Liu and Lo (2004), and the bend of Bathe and Bolourchi (1979).
import type { Vector } from '../math/vector'
import type { Project } from '../model/schema/project'
import { oneBody, rollers, type Draft, type Entry, type MaterialConstants } from './models'
import type { Discretization } from './standard-models'

export const turns = ({ formulation }: Discretization): boolean =>
  formulation === 'rotation-vector' || formulation === 'quaternion'

const elastic = (element: Discretization, youngsModulus: number, poissonsRatio: number): MaterialConstants => ({
  type: turns(element) ? 'linear-elastic' : 'st-venant-kirchhoff',
  youngsModulus,
  poissonsRatio,
})

export function clamp(on: string, element: Discretization): Entry<'conditions'>[] {
  const rotations = turns(element) ? [{ name: 'no turn', type: 'rotation', on, x: 0, y: 0, z: 0 } as const] : []
  return [{ name: 'clamp', type: 'fixed', on }, ...rotations]
}

const force = (on: string, value: Vector): Entry<'conditions'> => ({
  name: 'load',
  type: 'force',
  on,
  value: [...value],
})
const motion = (name: string, component: string, on: string): Entry<'probes'> => ({
  name,
  type: 'displacement',
  component,
  on,
})

/** The nodes on a line through the thickness. */
function across(name: string, from: Vector, to: Vector): Entry<'selections'> {
  const widened = (end: Vector, by: number): [number, number, number] => [end[0] + by, end[1] + by, end[2] + by]
  return { name, type: 'box', entity: 'nodes', from: widened(from, -1e-4), to: widened(to, 1e-4) }
}

function model(mesh: object, material: [number, number], element: Discretization, ...drafts: Draft[]): Project {
  const { cell, ...section } = element
  const draft = Object.assign({ solver: { stability: 'never' } }, ...drafts)
  return oneBody({ ...mesh, cell } as Entry<'parts'>['mesh'], elastic(element, ...material), draft, section)
}

/** Under an end shear of 4, with the probes `u` and `w`. */
export function cantilever(element: Discretization, fineness = 1, draft: Draft = {}): Project {
  const mesh = { type: 'block', size: [10, 1, 0.1], divisions: [10 * fineness, fineness, 1] }
  const conditions = [...clamp('body.xMin', element), force('body.xMax', [0, 0, 4])]
  const probes = [motion('u', 'x', 'body.xMax'), motion('w', 'z', 'body.xMax')]
  return model(mesh, [1.2e6, 0], element, { conditions, probes }, draft)
}

/** Its root runs along y. With the probes `x`, `y` and `z` of the tip. */
export function bend(element: Discretization, draft: Draft = {}): Project {
  const mesh = { type: 'curved-beam', radius: 100, angle: 45, width: 1, height: 1, hoopDivisions: 16 }
  const selections: Entry<'selections'>[] = [{ name: 'tip', type: 'combination', of: ['body.end'], entity: 'nodes' }]
  const conditions = [...clamp('body.start', element), force(element.cell === 'hex8' ? 'tip' : 'body.end', [0, 0, 600])]
  const probes = [...'xyz'].map((axis) => motion(`u${axis}`, axis, 'body.end'))
  return model(mesh, [1e7, 0], element, { selections, conditions, probes }, draft)
}

/** A quarter of a cylinder, with the nodes `load` at y = 0 on the end `zMax`. */
function quarter(radius: number, thickness: number, length: number, [axial, hoop]: number[]): [object, Draft] {
  return [
    { type: 'cylindrical-panel', radius, thickness, length, endAngle: 90, axialDivisions: axial, hoopDivisions: hoop },
    {
      selections: [across('load', [radius - thickness, 0, length], [radius + thickness, 0, length])],
      probes: [motion('w', 'x', 'load')],
    },
  ]
}

/** An eighth, pulled by P = 18,000. */
export function pulledCylinder(element: Discretization, divisions: number[], draft: Draft = {}): Project {
  const [mesh, common] = quarter(4.953, 0.094, 10.35 / 2, divisions)
  const conditions = [...rollers('start', 'end', 'zMax'), force('load', [18000 / 4, 0, 0])]
  return model(mesh, [10.5e6, 0.3125], element, common, { conditions }, draft)
}

/** A quarter, pinched by P = 1600. */
export function pinchedCylinder(element: Discretization, divisions: number[], draft: Draft = {}): Project {
  const [mesh, common] = quarter(1.016, 0.03, 3.048, divisions)
  const conditions = [...rollers('start', 'end'), ...clamp('body.zMin', element), force('load', [-1600 / 2, 0, 0])]
  return model(mesh, [2.0685e7, 0.3], element, common, { conditions }, draft)
}

/** With the probes `inner` and `outer` of the lifted lip. */
export function slitAnnulus(
  element: Discretization,
  [radialDivisions, hoopDivisions]: number[],
  draft: Draft = {},
): Project {
  const mesh = {
    type: 'slit-annulus',
    innerRadius: 6,
    outerRadius: 10,
    thickness: 0.03,
    radialDivisions,
    hoopDivisions,
  }
  const sides = ['inner', 'outer']
  const selections = sides.map((name): Entry<'selections'> => ({
    name,
    type: 'combination',
    operation: 'intersection',
    of: ['body.end', `body.${name}`],
    entity: 'nodes',
  }))
  const conditions = [...clamp('body.start', element), force('body.end', [0, 0, 0.8 * 4])]
  return model(
    mesh,
    [21e6, 0],
    element,
    { selections, conditions, probes: sides.map((side) => motion(side, 'z', side)) },
    draft,
  )
}

/** A quarter of the hinged roof, traced until its centre has sunk by 28. With the probes `w` and `P`. */
export function roof(element: Discretization, thickness: number, count = 4): Project {
  const [radius, length, angle, load] = [2540, 254, 0.1, 3000]
  const shape = { radius, thickness, length, endAngle: (angle * 180) / Math.PI }
  const mesh = {
    type: 'cylindrical-panel',
    ...shape,
    axialDivisions: count,
    hoopDivisions: count,
    thicknessDivisions: 2,
  }
  const [x, y] = [radius * Math.cos(angle), radius * Math.sin(angle)]
  return model(mesh, [3102.75, 0.3], element, {
    selections: [
      across('centre', [radius - thickness, 0, 0], [radius + thickness, 0, 0]),
      across('hinge', [x, y, 0], [x, y, length]),
    ],
    conditions: [
      ...rollers('start', 'zMin'),
      { name: 'hinge', type: 'fixed', on: 'hinge' },
      force('centre', [-load / 4, 0, 0]),
    ],
    steps: [{ name: 'snap', type: 'arc-length', until: { probe: 'w', reaches: 28 }, initial: 0.02, maximum: 0.03 }],
    probes: [
      motion('rise', 'x', 'centre'),
      { name: 'factor', type: 'load-factor' },
      { name: 'w', type: 'expression', value: '-rise' },
      { name: 'P', type: 'expression', value: `${load} * factor` },
    ],
  })
}
