import {
  ENGINEERING_CONSTANTS,
  orthotropicStiffness,
  STIFFNESS_ENTRIES,
  stiffnessMatrix,
  STRAIN_PAIRS,
  type Stiffness,
} from '../../../materials/library/anisotropic-elastic'
import type { Vector } from '../../../math/vector'
import type { Card } from '../card'
import type { Deck, Elasticity } from '../deck'
import { unsupported } from '../notes'

const ORTHOTROPIC = ['d1111', 'd1122', 'd2222', 'd1133', 'd2233', 'd3333', 'd1212', 'd1313', 'd2323']

/** Constants run eight to a line, and may end with the temperature that they hold at. */
export function constantsOf(card: Card, count: number): number[] {
  const rows = card.fewRows(
    Math.ceil(count / 8),
    Math.ceil((count + 1) / 8),
    `${card.title} that depends on temperature`,
  )
  rows.forEach((row, k) => row.atMost(Math.min(8, count + 1 - 8 * k)))
  return Array.from({ length: count }, (_, k) => rows[k >> 3].number(k % 8, k ? 0 : undefined))
}

/** The same stiffness in the axes that its own are given in. */
export function turned(stiffness: Stiffness, axes: readonly Vector[]): Stiffness {
  const pairs = STRAIN_PAIRS.map(([i, j]) => [Number(i) - 1, Number(j) - 1])
  const turn = pairs.map(([i, j]) =>
    pairs.map(([a, b]) => axes[a][i] * axes[b][j] + (a === b ? 0 : axes[b][i] * axes[a][j])),
  )
  const matrix = stiffnessMatrix(stiffness)
  const entry = (row: number, column: number): number =>
    matrix.flat().reduce((sum, value, k) => sum + turn[row][Math.floor(k / 6)] * value * turn[column][k % 6], 0)
  return Object.fromEntries(STIFFNESS_ENTRIES.map(({ key, row, column }) => [key, entry(row, column)]))
}

function directed(card: Card, keys: string[], { dialect, notes }: Deck): Omit<Elasticity, 'origin'> {
  const values = constantsOf(card, keys.length)
  const given = Object.fromEntries(keys.map((key, k) => [key, values[k]]))
  const isEngineering = keys === ENGINEERING_CONSTANTS
  return {
    isHyperelastic: false,
    isOriented: true,
    constants({ isFinite, orientation }) {
      if (isFinite && dialect === 'abaqus')
        notes.warn(
          card.origin,
          '*ELASTIC under NLGEOM takes the Green strain, which differs from Abaqus at large strain',
        )
      if (!orientation || orientation.axes.every((axis, k) => axis[k] === 1))
        return { type: isEngineering ? 'orthotropic-elastic' : 'anisotropic-elastic', ...given }
      const stiffness = isEngineering ? orthotropicStiffness(given) : given
      return { type: 'anisotropic-elastic', ...turned(stiffness, orientation.axes) }
    },
  }
}

export function readElastic(card: Card, deck: Deck): Omit<Elasticity, 'origin'> {
  const types = ['ISOTROPIC', 'ISO', 'ORTHOTROPIC', 'ORTHO', 'ANISOTROPIC', 'ANISO', 'ENGINEERING CONSTANTS'] as const
  const type = card.choice('TYPE', types)
  if (type.startsWith('ORTHO')) return directed(card, ORTHOTROPIC, deck)
  if (type.startsWith('ENGINEERING')) return directed(card, ENGINEERING_CONSTANTS, deck)
  if (type.startsWith('ANISO'))
    return directed(
      card,
      STIFFNESS_ENTRIES.map(({ key }) => key),
      deck,
    )
  const [youngsModulus, poissonsRatio] = constantsOf(card, 2)
  const hooke = { youngsModulus, poissonsRatio }
  return {
    isHyperelastic: false,
    isIncompressible: poissonsRatio === 0.5 && deck.dialect === 'abaqus',
    hooke,
    constants({ isFinite }) {
      if (isFinite && deck.dialect === 'calculix') return { type: 'st-venant-kirchhoff', ...hooke }
      if (isFinite) {
        deck.notes.warn(
          card.origin,
          "*ELASTIC under NLGEOM is read as Hencky's material, which differs from Abaqus at large strain",
        )
      }
      return { type: 'linear-elastic', ...hooke }
    },
  }
}

export function orderOf(card: Card, most: number): number {
  const order = card.number('N', 1)
  if (!Number.isInteger(order) || order < 1 || order > most) throw unsupported(card.origin, `${card.title}, N=${order}`)
  return order
}
