import type { Plan } from '../../analysis/prepare'
import type { AppliedCondition, ConditionOf } from '../../conditions/condition'
import { LoadValue } from '../../conditions/load-value'
import type { CheckedMaterial } from '../../materials/checked-material'
import { flowStress } from '../../materials/inelastic/inelastic-response'
import {
  add,
  cross,
  dot,
  normalize,
  perpendicular,
  scale,
  subtract,
  vectorAt,
  ZERO,
  type Vector,
} from '../../math/vector'
import { boundsOf, extentOf, isPlane } from '../../mesh/mesh'
import type { Selections } from '../../mesh/selections'
import type { DeckText } from './deck-text'
import { writeSelection } from './mesh'
import type { Source } from './sources'

/** The facets then lie within 0.004 % of the radius. */
const FACETS = 360
/** CalculiX has no hard contact. Its pressure per penetration is this many shear moduli per size of an element. */
const PENALTY = 300

export interface WrittenPair {
  condition: AppliedCondition
  surfaces: string
  source?: Source
}

/** Bricks whose first side faces the model, with the direction in which each node moves as the radius grows. */
interface Tool {
  nodes: { position: Vector; outward: Vector }[]
  bricks: number[][]
}

function cylinder(
  { origin, axis: given, radius, side }: ConditionOf<'rigid-cylinder'>,
  centre: Vector,
  reach: number,
): Tool {
  // A mandrel's bricks grow inwards, so their ends are swapped to keep them right-handed.
  const [axis, sign] = [normalize(given), side === 'inside' ? 1 : -1]
  const [first, middle] = [perpendicular(axis), add(origin, scale(axis, dot(subtract(centre, origin), axis)))]
  const nodes = Array.from({ length: 4 * FACETS }, (_, k) => {
    const angle = (2 * Math.PI * (k >> 2)) / FACETS
    const outward = add(scale(first, Math.cos(angle)), scale(cross(axis, first), Math.sin(angle)))
    const end = add(middle, scale(axis, sign * (k & 1 ? reach : -reach)))
    return { position: add(end, scale(outward, radius * (k & 2 ? 1 + 0.05 * sign : 1))), outward }
  })
  const bricks = Array.from({ length: FACETS }, (_, k) => {
    const [here, next] = [4 * k, 4 * ((k + 1) % FACETS)]
    return [0, 2].flatMap((layer) => [here, next, next + 1, here + 1].map((node) => node + layer))
  })
  return { nodes, bricks }
}

function plane({ point, normal: given }: ConditionOf<'rigid-plane'>, centre: Vector, reach: number): Tool {
  const normal = normalize(given)
  const [first, middle] = [perpendicular(normal), add(centre, scale(normal, dot(subtract(point, centre), normal)))]
  const nodes = Array.from({ length: 8 }, (_, k) => {
    const corner = add(scale(first, (k + 1) & 2 ? reach : -reach), scale(cross(first, normal), k & 2 ? reach : -reach))
    return { position: add(add(middle, corner), scale(normal, k & 4 ? -0.05 * reach : 0)), outward: ZERO }
  })
  return { nodes, bricks: [[...nodes.keys()]] }
}

/** A rigid surface becomes bricks with every node driven. */
function writeTool(
  deck: DeckText,
  given: ConditionOf<'rigid-cylinder' | 'rigid-plane'>,
  condition: AppliedCondition,
  { steps }: Plan,
  modulus: number,
): { surface: string; source: Source } {
  const value = new LoadValue(condition.values)
  const travel = Math.max(
    ...steps.map(({ start, duration }) => Math.hypot(...vectorAt(value.evaluate(start + duration), 0))),
  )
  const [centre, reach] = [scale(add(...boundsOf(deck.mesh.coordinates)), 0.5), 2 * (extentOf(deck.mesh) + travel)]
  const { nodes, bricks } = given.type === 'rigid-plane' ? plane(given, centre, reach) : cylinder(given, centre, reach)
  const [set, material, surface] = ['', ' material', ' face'].map((suffix) => deck.name(given.name + suffix))
  deck.line('*NODE')
  const places = nodes.map(({ position }) => deck.addNode(position))
  deck.line(`*ELEMENT, TYPE=C3D8, ELSET=${set}`)
  for (const brick of bricks) deck.line(deck.newElementId(), ...brick.map((node) => deck.nodeIds[places[node]]))
  // Soft, so that the forces that stretch it do not hide those of the model from the test of convergence.
  deck.lines.push(
    `*MATERIAL, NAME=${material}`,
    '*ELASTIC',
    `${(1e-6 * modulus).toExponential(3)}, 0`,
    '*DENSITY',
    '1e-30',
  )
  deck.lines.push(
    `*SOLID SECTION, ELSET=${set}, MATERIAL=${material}`,
    `*SURFACE, NAME=${surface}, TYPE=ELEMENT`,
    `${set}, S1`,
  )
  const keys = places.flatMap((node) => [3 * node, 3 * node + 1, 3 * node + 2])
  function valuesAt(time: number): number[] {
    const amounts = value.evaluate(time)
    return nodes.flatMap(({ outward }) => add(vectorAt(amounts, 0), scale(outward, amounts[3])))
  }
  return { surface, source: { keyword: 'BOUNDARY', condition, keys, valuesAt, isPermanent: true } }
}

/** A metal that flows bears only a few times its flow stress. With a penalty to suit its elastic modulus, CalculiX chatters. */
function bearingModulus({ law, moduli }: CheckedMaterial): number {
  return Math.min(moduli.shear, law.inelastic ? 4 * flowStress(law.inelastic, 0) : Infinity)
}

export function writeContacts(deck: DeckText, plan: Plan, selections: Selections): WrittenPair[] {
  const modulus = plan.materials.reduce((most, material) => Math.max(most, bearingModulus(material!)), 0)
  return plan.conditions.flatMap((condition): WrittenPair[] => {
    const given = plan.model.find('conditions', condition.name)
    if (given.type !== 'contact' && given.type !== 'rigid-cylinder' && given.type !== 'rigid-plane') return []
    const place = `condition "${given.name}"`
    if (given.type !== 'contact' && isPlane(plan.mesh)) {
      deck.omit(place, 'a rigid surface of a 2D model cannot be written, and is left out')
      return []
    }
    const surfaceOf = (on: string): string =>
      writeSelection(deck, on, { entity: 'faces', members: selections.on({ on }, 'faces') })
    const own = surfaceOf(given.on)
    const { surface, source } =
      given.type === 'contact'
        ? { surface: given.against === given.on ? own : surfaceOf(given.against), source: undefined }
        : writeTool(deck, given, condition, plan, modulus)
    const isCalculix = deck.dialect === 'calculix'
    if (isCalculix && surface === own) deck.omit(place, 'CalculiX cannot let a surface touch itself')
    if (isCalculix && !given.stiffness)
      deck.approximate(place, 'CalculiX gets a stiff penalty in place of hard contact')
    const size = condition.contact!(condition.drive).surface.size
    const stiffness = given.stiffness ?? (isCalculix ? (PENALTY * modulus) / size : undefined)
    const interaction = deck.name(`${given.name} law`)
    deck.line(`*SURFACE INTERACTION, NAME=${interaction}`)
    deck.line(`*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=${stiffness ? 'LINEAR' : 'HARD'}`)
    if (stiffness) deck.line(stiffness)
    if (given.friction) deck.line('*FRICTION')
    if (given.friction) deck.line(given.friction, ...(isCalculix ? [stiffness! / 10] : []))
    deck.line(`*CONTACT PAIR, INTERACTION=${interaction}, TYPE=SURFACE TO SURFACE`)
    deck.line(own, surface)
    return [{ condition, surfaces: `${own}, ${surface}`, source }]
  })
}
