import { canonical, type Card } from '../card'
import type { Deck } from '../deck'
import { DeckError, unsupported } from '../notes'
import type { Keywords } from './keyword'

function pairsOf(card: Card): [number, number][] {
  const rows = [...card.rows()]
  if (canonical(card.optional('DEFINITION') ?? '') === 'EQUALLYSPACED') {
    card.required('FIXED INTERVAL')
    const [begin, interval] = [card.number('BEGIN', 0), card.number('FIXED INTERVAL', 0)]
    const values = rows.flatMap((row) => row.fields.map((_, k) => row.number(k, 0)))
    return values.map((value, k) => [begin + k * interval, value])
  }
  return rows.flatMap((row) =>
    row.fields.flatMap((_, k): [number, number][] => (k % 2 ? [] : [[row.number(k, 0), row.number(k + 1)]])),
  )
}

function decayOf(card: Card): (time: string) => string {
  const scaling = ['SCALEX', 'SCALEY', 'SHIFTX', 'SHIFTY'].find((name) => card.has(name))
  if (scaling) throw unsupported(card.origin, `${scaling} on a DECAY amplitude`)
  const [row] = card.fewRows(1, 1)
  const [last, excess, from, constant] = [0, 1, 2, 3].map((k) => row.atMost(4).number(k, 0))
  if (!(constant > 0)) throw new DeckError(row.origin, 'the decay time must be greater than 0')
  return (time) => `${last} + if(${time} < ${from}, 0, ${excess} * exp((${from} - ${time}) / ${constant}))`
}

function readAmplitude(card: Card, deck: Deck): void {
  const { origin } = card
  const name = card.required('NAME')
  card.choice('VALUE', ['RELATIVE'])
  const definition = card.choice('DEFINITION', ['TABULAR', 'SMOOTH STEP', 'EQUALLY SPACED', 'DECAY'])
  const isSmooth = definition === 'SMOOTH STEP'
  const isTotalTime = card.choice('TIME', ['STEP TIME', 'TOTAL TIME']) === 'TOTAL TIME'
  if (definition === 'DECAY')
    return void deck.amplitudes.add(name, { name, isTotalTime, isSmooth, points: [], formula: decayOf(card) }, origin)
  const [scaleX, scaleY] = [card.number('SCALEX', 1), card.number('SCALEY', 1)]
  if (deck.dialect === 'calculix' && (scaleX !== 1 || scaleY !== 1))
    throw unsupported(origin, '*AMPLITUDE with SCALEX or SCALEY, which CalculiX skips,')
  const [shiftX, shiftY] = [card.number('SHIFTX', 0), card.number('SHIFTY', 0)]
  const points = pairsOf(card).map(([x, y]): [number, number] => [scaleX * x + shiftX, scaleY * y + shiftY])
  if (points.length === 0) throw new DeckError(origin, '*AMPLITUDE lacks a data line')
  if (points.some(([time], k) => k > 0 && time <= points[k - 1][0]))
    throw new DeckError(origin, `the times of amplitude ${name} must rise`)
  deck.amplitudes.add(name, { name, isTotalTime, isSmooth, points }, origin)
}

export const amplitudeKeywords: Keywords = {
  AMPLITUDE: {
    stage: 'definitions',
    parameters: [
      'NAME',
      'DEFINITION',
      'TIME',
      'VALUE',
      'FIXED INTERVAL',
      'BEGIN',
      'SCALEX',
      'SCALEY',
      'SHIFTX',
      'SHIFTY',
    ],
    read: readAmplitude,
  },
}
