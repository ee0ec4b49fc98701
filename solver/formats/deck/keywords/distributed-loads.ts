import { fullIntegration } from '../../../elements/quadrature'
import { norm, normalize, scale, UNIT_VECTORS, type Vector } from '../../../math/vector'
import { cellTypeNamed } from '../../../mesh/cell-types'
import { canonical, type Row } from '../card'
import type { DeckElement } from '../deck'
import type { Effect } from '../history'
import { DeckError, unsupported } from '../notes'
import { conditionKeyword, type RowContext } from './condition-card'
import type { Keywords } from './keyword'
import { facesOf } from './sets'

/** An empty first field means every element. */
function elementsOf(row: Row, { deck, scope }: RowContext): readonly number[] {
  const all = row.text(0) ? deck.loaded(scope, 'element', row.text(0), row.origin) : [...deck.elements.keys()]
  if (row.text(0)) deck.refuseMarkers(all)
  return all.filter((element) => deck.elements[element].type)
}

function directionAt(row: Row, index: number): Vector {
  if (norm(row.atMost(index + 3).vector(index)) === 0) throw new DeckError(row.origin, 'the direction is zero')
  return normalize(row.vector(index))
}

/** A later step replaces a load of the same type: in Abaqus on the same element, in CalculiX on the same set and line. */
function loadBody(
  row: Row,
  context: RowContext,
  line: readonly number[],
  effectOf: (density: () => number) => Effect,
): void {
  const { deck, amplitude, state } = context
  const type = canonical(row.text(1))
  const kind = deck.dialect === 'abaqus' ? type : `${type} ${canonical(row.text(0))} ${line.map((x) => x.toFixed(9))}`
  const inStep = `${deck.steps.length} ${kind}`
  // CalculiX would scale both by the last.
  if (deck.dialect === 'calculix' && deck.bodyAmplitudes.has(inStep) && deck.bodyAmplitudes.get(inStep) !== amplitude)
    throw unsupported(row.origin, `the same ${type} twice in a step, with different amplitudes,`)
  deck.bodyAmplitudes.set(inStep, amplitude)
  const effectOn = ({ section, type: elementType }: DeckElement): Effect => {
    const density = (): number => {
      const material = section?.material
      if (material?.density !== undefined) return material.density
      throw new DeckError(row.origin, `${type} needs a *DENSITY${material ? ` in material ${material.name}` : ''}`)
    }
    // CalculiX integrates the load at the points of the stiffness, which shows on curved elements.
    const { cell, gaussPoints = fullIntegration(cellTypeNamed(cell)) } = elementType!
    return { ...effectOf(density), ...(deck.dialect === 'calculix' && { gaussPoints }) }
  }
  let last: { element: DeckElement; effect: Effect } | undefined
  for (const member of elementsOf(row, context)) {
    if (type === 'CENTRIF' && deck.dialect === 'calculix') {
      // CalculiX keeps the first, even after OP=NEW.
      if ((deck.spins.get(member) ?? kind) !== kind)
        throw unsupported(row.origin, 'a second CENTRIF on an element, of another set or axis,')
      deck.spins.set(member, kind)
    }
    const element = deck.elements[member]
    if (!last || last.element.section !== element.section || last.element.type !== element.type)
      last = { element, effect: effectOn(element) }
    state(member, member, last.effect, kind)
  }
}

const dload = conditionKeyword((row, context) => {
  const type = canonical(row.text(1))
  if (/^P\d$/.test(type)) {
    const effect: Effect = { type: 'pressure', value: row.atMost(3).number(2, 0) }
    const faces = facesOf(elementsOf(row, context), Number(type[1]), context.deck, row.origin)
    for (const face of faces) context.state(face, face, effect)
  } else if (type === 'GRAV') {
    const [gravity, line] = [row.number(2, 0), directionAt(row, 3)]
    loadBody(row, context, line, (density) => ({ type: 'body-force', value: scale(line, gravity * density()) }))
  } else if (type === 'CENTRIF') {
    const [squaredRate, origin, axis] = [row.number(2, 0), row.vector(3), directionAt(row, 6)]
    loadBody(row, context, [...origin, ...axis], (density) => ({
      type: 'spin',
      value: squaredRate * density(),
      origin,
      axis,
    }))
  } else if (/^B[XYZR]$/.test(type) && context.deck.dialect === 'abaqus') {
    const isRing = context.deck.elements[elementsOf(row, context)[0]]?.type?.plane === 'axisymmetric'
    const line = UNIT_VECTORS[(isRing ? 'RZ' : 'XYZ').indexOf(type[1])]
    if (!line) throw unsupported(row.origin, `*DLOAD of type ${type} on these elements`)
    const value = scale(line, row.atMost(3).number(2, 0))
    loadBody(row, context, line, () => ({ type: 'body-force', value }))
  } else throw unsupported(row.origin, `*DLOAD of type ${type || '(none)'}`)
})

const dsload = conditionKeyword((row, { deck, scope, state }) => {
  if (canonical(row.text(1)) !== 'P') throw unsupported(row.origin, `*DSLOAD of type ${row.text(1) || '(none)'}`)
  const effect: Effect = { type: 'pressure', value: row.atMost(3).number(2, 0) }
  const surface = canonical(row.text(0))
  for (const face of deck.loaded(scope, 'face', row.text(0), row.origin))
    state(face, face, effect, deck.dialect === 'abaqus' ? surface : '')
})

export const distributedLoadKeywords: Keywords = { DLOAD: dload, DSLOAD: dsload }
