import type { Plan } from '../../analysis/prepare'
import { usesAxes } from '../../materials/material'
import { add, radians, scale, UNIT_VECTORS, type Vector } from '../../math/vector'
import { usualFrameOf } from '../../model/axial-frame'
import type { Frame } from '../../model/schema/sections'
import { isPlane } from '../../mesh/mesh'
import type { Selections } from '../../mesh/selections'
import { isFiniteStrain, type DeckText } from './deck-text'
import { writeMaterial, type Constants } from './materials'
import { writeSelection } from './mesh'

/** A deck's curved axes start with the radial one; ours end with it. */
const CURVED_AXES = [UNIT_VECTORS[1], UNIT_VECTORS[2], UNIT_VECTORS[0]]
const GLOBAL: Frame = { name: 'global', type: 'cartesian', axis1: [1, 0, 0], axis2: [0, 1, 0] }

function writeOrientation(
  deck: DeckText,
  frame: Frame,
  constants: Constants,
): { name: string; axes: readonly Vector[] } {
  const isCurved = frame.type === 'cylindrical' || (frame.type === 'spherical' && deck.dialect === 'abaqus')
  if (!isCurved && frame.type !== 'cartesian') {
    deck.omit(`axes "${frame.name}"`, 'they cannot be written, and x, y and z stand in for them')
    return writeOrientation(deck, GLOBAL, constants)
  }
  const [name, axes] = [deck.name(frame.name), isCurved ? CURVED_AXES : UNIT_VECTORS]
  const fibres = (deck.dialect === 'abaqus' && constants.fibres) || []
  const system = isCurved ? frame.type.toUpperCase() : 'RECTANGULAR'
  deck.line(`*ORIENTATION, NAME=${name}, SYSTEM=${system}${fibres.length ? `, LOCAL DIRECTIONS=${fibres.length}` : ''}`)
  if (frame.type === 'cartesian') deck.line(...frame.axis1, ...frame.axis2)
  else if ('axis' in frame) deck.line(...frame.origin, ...add(frame.origin, frame.axis))
  if (fibres.length) deck.line(3, 0)
  for (const fibre of fibres) {
    const [angle, elevation] = [radians(fibre.angle), radians(fibre.elevation)]
    const inPlane = add(scale(axes[0], Math.cos(angle)), scale(axes[1], Math.sin(angle)))
    deck.line(...add(scale(inPlane, Math.cos(elevation)), scale(axes[2], Math.sin(elevation))))
  }
  return { name, axes }
}

/** A deck's damping belongs to its materials, so all steps get that of the first. */
function dampingOf(deck: DeckText, { steps }: Plan): string | undefined {
  const dynamic = steps.filter((step) => step.type === 'dynamic')
  const cards = dynamic.map(({ massDamping, stiffnessDamping }) =>
    massDamping || stiffnessDamping
      ? `*DAMPING, ALPHA=${massDamping.toExponential(12)}, BETA=${stiffnessDamping.toExponential(12)}`
      : undefined,
  )
  const odd = dynamic.find((_, k) => cards[k] !== cards[0])
  if (odd) deck.omit(`step "${odd.name}"`, 'it gets the damping of the first dynamic step')
  return cards[0]
}

/** Each section has a material of its own, since the constants may depend on its axes. */
export function writeSections(deck: DeckText, plan: Plan, selections: Selections): void {
  const { model } = plan
  const damping = dampingOf(deck, plan)
  for (const section of model.each('sections', (item) => item)) {
    const members = selections.on(section, 'elements')
    const material = plan.materials[members[0]]!
    const constants = model.find('materials', section.material) as unknown as Constants
    const frame = section.frame === undefined ? (usualFrameOf(section) ?? GLOBAL) : model.find('frames', section.frame)
    const orientation = usesAxes(material.law) ? writeOrientation(deck, frame, constants) : undefined
    if (section.prestretch) deck.omit(`section "${section.name}"`, 'its pre-stretch is left out')
    const set = writeSelection(deck, section.name, { entity: 'elements', members })
    // Abaqus gives a meaning of its own to names that start with ABQ_.
    const name = deck.name(material.name.replace(/^abq/i, 'M$&'))
    deck.line(`*MATERIAL, NAME=${name}`)
    const place = `material "${material.name}"`
    writeMaterial(material, constants, {
      deck,
      place,
      isFinite: isFiniteStrain(plan),
      axes: orientation?.axes ?? UNIT_VECTORS,
    })
    if (damping) deck.line(damping)
    deck.line(`*SOLID SECTION, ELSET=${set}, MATERIAL=${name}${orientation ? `, ORIENTATION=${orientation.name}` : ''}`)
    if (isPlane(plan.mesh) && section.plane !== 'axisymmetric') deck.line(section.thickness ?? 1)
  }
}
