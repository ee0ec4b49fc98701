import type { Expression } from '../../math/expression/parse'
import {
  add,
  dot,
  norm,
  normalize,
  perpendicular,
  reject,
  scale,
  subtract,
  vectorAt,
  ZERO,
  type Vector,
} from '../../math/vector'
import { isPlane } from '../../mesh/mesh'
import { Refusal } from '../../problems'
import type { Apply, ConditionContext, ConditionOf, Effect } from '../condition'
import { LoadValue } from '../load-value'
import type { Drive, Stage } from '../timeline'
import { mortarPairs } from './pairing'
import { deepestPassage, rigidPairs, type RigidShape } from './rigid-pairing'
import { Surface } from './surface'

/** A side that is this many times stiffer than the other is as good as rigid. */
const CONTRAST = 100

/** The two sides of a condition, first the one that can best follow the other: it carries the unknown pressures. */
export function followerFirst(
  { on, against }: { on: string; against: string },
  context: ConditionContext,
): [Surface, Surface, isSwapped: boolean] {
  const first = new Surface(on, context)
  const second = new Surface(against, context, 'against')
  const softness = first.stiffness / second.stiffness
  const isSwapped = softness > CONTRAST || (softness > 1 / CONTRAST && second.size < 0.9 * first.size)
  return isSwapped ? [second, first, true] : [first, second, false]
}

export const contact: Apply<'contact'> = (condition, context) => {
  const [surface, other, isSwapped] = followerFirst(condition, context)
  const { friction, stiffness } = condition
  return {
    values: [],
    contact: () => ({
      surface,
      other,
      isSwapped,
      friction,
      stiffness,
      pairs: (_, values, settled, reach) => mortarPairs(surface, other, values, settled, reach),
      carried: () => ZERO,
    }),
  }
}

type Rigid = ConditionOf<'rigid-plane' | 'rigid-sphere' | 'rigid-cylinder'>

/** A shape that is not symmetric about z = 0 would push a 2D model out of its plane. */
function leavesPlane(shape: Rigid): boolean {
  if (shape.movement[2] !== 0) return true
  if (shape.type === 'rigid-plane') return shape.normal[2] !== 0
  if (shape.type === 'rigid-sphere') return shape.centre[2] !== 0
  const [x, y, z] = shape.axis
  return (x !== 0 || y !== 0) && (z !== 0 || shape.origin[2] !== 0)
}

/** `shapeAt` gets how far the surface has moved, and by how much its radius has grown. */
function rigid(
  condition: Rigid,
  growth: Expression,
  shapeAt: (moved: Vector, grown: number) => RigidShape,
  context: ConditionContext,
): Effect {
  const surface = new Surface(condition.on, context)
  if (isPlane(surface.mesh) && leavesPlane(condition))
    throw new Refusal('would push a 2D model along z; make it symmetric about z = 0, and move it along x and y only')
  const values = [...condition.movement, growth]
  const value = new LoadValue(values)
  const { friction, stiffness } = condition
  const contact: Effect['contact'] = (drive: Drive) => {
    const amounts = (stage: Stage): Float64Array => {
      const { factor, clock } = drive.levelAt(stage)
      return value.evaluate(clock).map((entry) => factor * entry)
    }
    const carried = (stage: Stage): Vector => vectorAt(amounts(stage), 0)
    return {
      surface,
      friction,
      stiffness,
      carried,
      pairs: (stage, u) => rigidPairs(surface, shapeAt(carried(stage), amounts(stage)[3]), u),
      passage(from, to, settled, u) {
        const [first, last] = [amounts(from), amounts(to)]
        const between = (share: number): RigidShape => {
          const mixed = first.map((entry, k) => entry + share * (last[k] - entry))
          return shapeAt(vectorAt(mixed, 0), mixed[3])
        }
        return deepestPassage(surface, between, settled, u)
      },
    }
  }
  return { values, contact }
}

/** A point on the axis or at the centre has no direction; any will do. */
function roundShape(
  offsetOf: (point: Vector) => Vector,
  radius: number,
  side: 'outside' | 'inside',
  fallback: Vector,
): RigidShape {
  const sign = side === 'outside' ? 1 : -1
  return (point) => {
    const offset = offsetOf(point)
    const distance = norm(offset)
    return { gap: sign * (distance - radius), normal: distance > 0 ? scale(offset, sign / distance) : fallback }
  }
}

export const rigidPlane: Apply<'rigid-plane'> = (condition, context) => {
  const normal = normalize(condition.normal)
  return rigid(
    condition,
    0,
    (moved) => (point) => ({ gap: dot(subtract(point, add(condition.point, moved)), normal), normal }),
    context,
  )
}

export const rigidSphere: Apply<'rigid-sphere'> = (condition, context) => {
  const { centre, radius, side, growth } = condition
  return rigid(
    condition,
    growth,
    (moved, grown) => roundShape((point) => subtract(point, add(centre, moved)), radius + grown, side, [1, 0, 0]),
    context,
  )
}

export const rigidCylinder: Apply<'rigid-cylinder'> = (condition, context) => {
  const { origin, radius, side, growth } = condition
  const axis = normalize(condition.axis)
  const shapeAt = (moved: Vector, grown: number): RigidShape =>
    roundShape((point) => reject(subtract(point, add(origin, moved)), axis), radius + grown, side, perpendicular(axis))
  return rigid(condition, growth, shapeAt, context)
}
