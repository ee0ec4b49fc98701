import { SymmetricEigensystem } from '../math/symmetric-eigensystem'
import { add, cross, norm, normalize, perpendicular, scale, vectorAt, type Vector } from '../math/vector'
import { boundsOf, extentOf } from '../mesh/mesh'
import { POSITION, RECORD, SheetBuilder, type Sheet } from './sheet'

/** An arrow starts at its place. The others are centred on theirs: a plain rod, and pairs of arrows. */
export type GlyphForm = 'arrow' | 'rod' | 'outward' | 'inward'

export interface Glyph {
  form: GlyphForm
  /** Its direction and its length. */
  vector: Vector
}

/** The principal directions of a tensor, each as long as its value: outward in tension, inward in compression. */
export function principalGlyphs(tensors: ArrayLike<number>, index: number): Glyph[] {
  const principal = new SymmetricEigensystem()
  principal.decompose(tensors, 6 * index)
  return Array.from(principal.values, (value, k) => ({
    form: value < 0 ? 'inward' : 'outward',
    vector: scale(vectorAt(principal.vectors, k), Math.abs(value)),
  }))
}

/** At most about `most` of the candidates, one to each box of a grid, so that a fine region gets no more than a coarse. */
export function spreadEvenly(
  positions: Float64Array,
  candidates: Int32Array,
  most: number,
  extent = extentOf({ coordinates: positions }),
): { chosen: number[]; spacing: number } {
  const [low] = boundsOf(positions)
  function onGrid(spacing: number): { chosen: number[]; spacing: number } {
    const across = Math.ceil(extent / spacing) + 1
    const nearest = new Map<number, { index: number; gap: number }>()
    for (const index of candidates) {
      let box = 0
      let gap = 0
      for (let i = 0; i < 3; i++) {
        const x = (positions[3 * index + i] - low[i]) / spacing + 1e-6
        box = box * across + Math.floor(x)
        gap += ((x % 1) - 0.5) ** 2
      }
      if (gap < (nearest.get(box)?.gap ?? Infinity)) nearest.set(box, { index, gap })
    }
    return { chosen: Array.from(nearest.values(), ({ index }) => index), spacing }
  }
  let best = onGrid(extent / 4)
  while (best.chosen.length < candidates.length && best.spacing > extent / 100) {
    const finer = onGrid(best.spacing / 1.2)
    if (finer.chosen.length > most) break
    best = finer
  }
  return best
}

const SIDES = 6
/** Pairs of a place along the glyph and a radius, both relative to its length. */
// prettier-ignore
const PROFILES: Record<GlyphForm, number[]> = {
  arrow: [0, 0, 0, 0.04, 0.68, 0.04, 0.68, 0.13, 1, 0],
  rod: [-0.5, 0, -0.5, 0.04, 0.5, 0.04, 0.5, 0],
  outward: [-0.5, 0, -0.28, 0.1, -0.28, 0.035, 0.28, 0.035, 0.28, 0.1, 0.5, 0],
  inward: [-0.5, 0, -0.5, 0.035, -0.24, 0.035, -0.24, 0.1, 0, 0, 0.24, 0.1, 0.24, 0.035, 0.5, 0.035, 0.5, 0],
}

export interface GlyphSite {
  cell: number
  /** The record of the place, which gives the glyphs their colour and moves them with a mode. */
  record: Float32Array
  glyphs: Glyph[]
}

/** Solids of revolution, each `factor` times as long as its vector. */
export function glyphSheet(sites: GlyphSite[], factor: number): Sheet {
  const sheet = new SheetBuilder()
  for (const { cell, record, glyphs } of sites) {
    for (const { form, vector } of glyphs) {
      const length = factor * norm(vector)
      if (!(length > 0 && length < Infinity)) continue
      const along = normalize(vector)
      const first = perpendicular(along)
      const second = cross(along, first)
      const profile = PROFILES[form]
      for (let p = 0; p < profile.length; p += 2) {
        for (let side = 0; side < SIDES; side++) {
          const angle = (2 * Math.PI * side) / SIDES
          const outwards = add(scale(first, Math.cos(angle)), scale(second, Math.sin(angle)))
          const vertex = sheet.addVertex(cell)
          sheet.blend(vertex, 1, record, 0)
          for (let i = 0; i < 3; i++) {
            sheet.records[RECORD * vertex + POSITION + i] +=
              length * (profile[p] * along[i] + profile[p + 1] * outwards[i])
          }
          const next = vertex - side + ((side + 1) % SIDES)
          if (p > 0) sheet.addPolygon([vertex - SIDES, next - SIDES, next, vertex])
        }
      }
    }
  }
  return sheet.finish()
}
