import { add, cross, reject, scale, UNIT_VECTORS, ZERO, type Vector } from '../../../math/vector'
import type { Numeric } from '../../../model/schema/fields'
import type { DeckFrame } from '../deck'
import type { Effect } from '../history'
import type { ProjectBuilder } from './builder'

type Directed = Extract<Effect, { direction: number }>

/** The components, as expressions of x, y and z, of a linear map of the position relative to `origin`. */
function linearField(map: (offset: Vector) => Vector, origin: Vector, isPlane: boolean): string[] {
  const columns = UNIT_VECTORS.slice(0, isPlane && !origin[2] ? 2 : 3).map(map)
  const offsets = [...'xyz'].map((name, j) => (origin[j] ? `(${name} - ${origin[j]})` : name))
  return [0, 1, 2].map(
    (i) => columns.flatMap((column, j) => (column[i] ? `${column[i]} * ${offsets[j]}` : [])).join(' + ') || '0',
  )
}

function globalForce(local: Vector, frame: DeckFrame | undefined, isPlane: boolean): readonly Numeric[] {
  if (!frame) return local
  if (frame.type === 'cartesian') {
    const axes = [frame.axis1, frame.axis2, cross(frame.axis1, frame.axis2)]
    return axes.reduce((sum, axis, i) => add(sum, scale(axis, local[i])), ZERO)
  }
  const { origin, axis } = frame
  const axial = scale(axis, local[2])
  if (local[0] === 0 && local[1] === 0) return axial
  const squares = linearField((offset) => reject(offset, axis), origin, isPlane).map((component) => `(${component})^2`)
  const across = linearField(
    (offset) => add(scale(reject(offset, axis), local[0]), scale(cross(axis, offset), local[1])),
    origin,
    isPlane,
  )
  return across.map((component, i) =>
    component === '0' ? axial[i] : `(${component}) / sqrt(${squares.join(' + ')}) + ${axial[i]}`,
  )
}

function support(effects: Directed[], builder: ProjectBuilder): object {
  const { frame } = effects[0]
  const isCylindrical = frame?.type === 'cylindrical'
  const names = isCylindrical ? ['radial', 'hoop', 'axial'] : ['x', 'y', 'z']
  return {
    type: isCylindrical ? 'cylindrical-displacement' : 'displacement',
    ...Object.fromEntries(effects.map(({ direction, value }) => [names[direction], value])),
    ...(frame && { frame: builder.frame(frame) }),
  }
}

/** The type and values of a condition: of one effect, or of several that differ in direction and value alone. */
export function conditionFields(effects: Effect[], builder: ProjectBuilder): object {
  const [effect] = effects
  switch (effect.type) {
    case 'displacement':
      return support(effects as Directed[], builder)
    case 'force': {
      const local = (effects as Directed[]).reduce(
        (sum, { direction, value }) => add(sum, scale(UNIT_VECTORS[direction], value)),
        ZERO,
      )
      return {
        type: 'force',
        value: [...globalForce(local, effect.frame, builder.deck.isPlane)],
        distribution: 'each-node',
      }
    }
    case 'bath':
      return { type: 'bath', potential: effect.value }
    case 'spin':
      return {
        type: 'body-force',
        ...(effect.gaussPoints && { gaussPoints: effect.gaussPoints }),
        value: linearField(
          (offset) => scale(reject(offset, effect.axis), effect.value),
          effect.origin,
          builder.deck.isPlane,
        ),
      }
    default:
      return effect
  }
}
