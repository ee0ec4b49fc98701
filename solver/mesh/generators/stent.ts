// Zigzag rings, each the mirror image of the last, joined crown to crown by straight links. The pattern is drawn on the
// unrolled mid-surface, with s around and z along, and cut radially, as a laser does.
import type { Recipe } from '../../model/schema/meshes'
import { brief, Refusal } from '../../problems'
import { gradedTicks, mix, type Names, type Patch } from './patch'

type Stent = Recipe<'stent'>
type Flat = [s: number, z: number]

/** Half a period of a ring: from the apex of a crown at (0, height) to that of the next at (pitch, 0), on its centre line. */
interface Strut {
  pitch: number
  height: number
  /** Of the crown's centre line. */
  radius: number
  /** What each half crown turns through. */
  turn: number
  /** The part of that under a link. */
  underLink: number
  straight: number
}

function refuse(field: keyof Stent, cause: string): never {
  throw new Refusal(cause, { path: [field] })
}

function strutOf({
  diameter,
  length,
  crowns,
  rings,
  strutWidth,
  strutThickness,
  crownRadius,
  linkLength,
}: Stent): Strut {
  if (strutThickness >= diameter / 2) refuse('strutThickness', 'must be less than half the diameter')
  const pitch = (Math.PI * (diameter - strutThickness)) / (2 * crowns)
  const radius = crownRadius + strutWidth / 2
  const outside = crownRadius + strutWidth
  if (outside >= pitch) {
    refuse(
      'crowns',
      `${crowns} crowns, each ${brief(2 * outside)} wide, do not fit in a circumference of ${brief(2 * crowns * pitch)}`,
    )
  }
  const height = (length - (rings - 1) * linkLength) / rings - strutWidth
  const rise = height - 2 * radius
  if (rise < 2 * outside) {
    const least = rings * (2 * outside + 2 * radius + strutWidth) + (rings - 1) * linkLength
    refuse('rings', `${rings} rings with these crowns and links need a length of at least ${brief(least)}`)
  }
  // The straight part is the common tangent that passes between the two crowns.
  const span = Math.hypot(pitch, rise)
  const turn = Math.atan2(rise, pitch) + Math.asin((2 * radius) / span)
  const underLink = Math.asin(strutWidth / 2 / outside)
  if (turn < 1.3 * underLink) refuse('crowns', 'the rings are too flat to carry links; use more crowns or fewer rings')
  return { pitch, height, radius, turn, underLink, straight: Math.sqrt(span ** 2 - 4 * radius ** 2) }
}

/** The crowns from one link to the next. */
function linkSpacingOf({ pattern, linkSpacing, crowns, portion }: Stent): number {
  if (pattern === 'closed-cell') return 1
  if (crowns % linkSpacing !== 0) refuse('linkSpacing', `must divide the ${crowns} crowns`)
  if (portion === 'sector' && linkSpacing % 2 === 0) refuse('linkSpacing', 'must be odd for a sector to be symmetric')
  return linkSpacing
}

/** A strip of the flat pattern; `along` and `across` run from 0 to 1. */
interface Strip {
  divisions: [along: number, across: number]
  at(along: number, across: number): Flat
  /** The faces at its start and end, and on its two flanks. */
  edges: Names[]
  region: Names
}

/** One end of a strut: its half crown, with half of its link if it has one. */
function crownStrips(
  recipe: Stent,
  strut: Strut,
  isLinked: boolean,
  names: { cut: Names; apex: Names; link: Names; ring: Names },
): Strip[] {
  const { strutWidth, linkLength, widthDivisions, crownDivisions } = recipe
  const { height, radius, turn, underLink } = strut
  const onArc = (angle: number, across: number): Flat => {
    const r = radius + (across - 0.5) * strutWidth
    return [r * Math.sin(angle), height - radius + r * Math.cos(angle)]
  }
  const first = Math.max(1, Math.round((crownDivisions * underLink) / turn))
  const arc = (from: number, to: number, count: number, edges: Names[]): Strip => ({
    divisions: [count, widthDivisions],
    at: (along, across) => onArc(mix(from, to, along), across),
    edges,
    region: names.ring,
  })
  const middle = height + (strutWidth + linkLength) / 2
  const link: Strip = {
    divisions: [first, Math.ceil((linkLength * widthDivisions) / strutWidth / 3)],
    at(along, across) {
      const [s, z] = onArc(underLink * along, 1)
      return [s, mix(z, middle, across)]
    },
    edges: [names.cut, 'sides', undefined, names.link],
    region: 'links',
  }
  return [
    arc(0, underLink, first, [names.cut, undefined, 'sides', isLinked ? undefined : ['sides', names.apex]]),
    arc(underLink, turn, Math.max(1, crownDivisions - first), [undefined, undefined, 'sides', 'sides']),
    ...(isLinked ? [link] : []),
  ]
}

function straightStrip(
  { strutWidth, widthDivisions, strutDivisions }: Stent,
  { height, radius, turn, straight }: Strut,
  region: Names,
): Strip {
  const [sin, cos] = [Math.sin(turn), Math.cos(turn)]
  return {
    divisions: [strutDivisions, widthDivisions],
    at(along, across) {
      // Shorter cells towards the crowns, where it bends.
      const way = straight * (along - Math.sin(2 * Math.PI * along) / 10)
      const r = radius + (across - 0.5) * strutWidth
      return [r * sin + way * cos, height - radius + r * cos - way * sin]
    },
    edges: [undefined, undefined, 'sides', 'sides'],
    region,
  }
}

export function stent(recipe: Stent): Patch[] {
  const { diameter, length, crowns, rings, strutWidth, strutThickness, linkLength, portion, halfLength } = recipe
  const strut = strutOf(recipe)
  const { pitch, height } = strut
  const spacing = linkSpacingOf(recipe)
  if (halfLength && rings % 2 === 1) refuse('halfLength', 'needs an even number of rings')
  const columns = portion === 'sector' ? spacing : 2 * crowns
  const firstRing = halfLength ? rings / 2 : 0
  const through = gradedTicks(diameter / 2 - strutThickness, diameter / 2, recipe.thicknessDivisions)
  const middleRadius = (diameter - strutThickness) / 2
  const patches: Patch[] = []

  function add(strip: Strip, place: (point: Flat) => Flat): void {
    patches.push({
      ticks: [gradedTicks(0, 1, strip.divisions[0]), gradedTicks(0, 1, strip.divisions[1]), through],
      position(along, across, r) {
        const [s, z] = place(strip.at(along, across))
        return [r * Math.cos(s / middleRadius), r * Math.sin(s / middleRadius), z]
      },
      sides: [...strip.edges, 'inner', 'outer'],
      region: strip.region,
    })
  }

  for (let ring = firstRing; ring < rings; ring++) {
    const base = -length / 2 + strutWidth / 2 + ring * (height + strutWidth + linkLength)
    const region = [
      `ring${ring + 1}`,
      ring === rings - 1 ? 'endRing' : undefined,
      ring === Math.floor(rings / 2) ? 'middleRing' : undefined,
    ]
    for (let column = 0; column < columns; column++) {
      // Line n is at s = n × pitch. A ring's upper crowns are on the lines of its own parity.
      const upperLine = column + ((column + ring) % 2)
      const sense = upperLine === column ? 1 : -1
      const place = ([s, z]: Flat): Flat => [upperLine * pitch + sense * s, base + z]
      add(straightStrip(recipe, strut, region), place)
      for (const isUpper of [true, false]) {
        const [line, joint] = isUpper ? [upperLine, ring] : [upperLine + sense, ring - 1]
        const isInner = joint >= 0 && joint < rings - 1
        const isLinked = isInner && (line - (joint % 2) * (spacing - 1 + (spacing % 2))) % (2 * spacing) === 0
        const strips = crownStrips(recipe, strut, isLinked, {
          cut: portion === 'sector' ? { 0: 'start', [columns]: 'end' }[line] : undefined,
          apex: isInner ? undefined : isUpper ? 'zMax' : 'zMin',
          link: !isUpper && ring === firstRing ? 'zCut' : undefined,
          ring: region,
        })
        for (const strip of strips) add(strip, isUpper ? place : ([s, z]) => place([pitch - s, height - z]))
      }
    }
  }
  return patches
}
