import type { Plan } from '../../analysis/prepare'
import { highestOf, type Mesh } from '../../mesh/mesh'
import type { Problem } from '../../problems'
import type { Dialect } from '../deck/deck'

/** CalculiX reads 20 characters of a field. */
function field(value: number | string): string {
  const text = String(value)
  return typeof value === 'number' && text.length > 20 ? value.toExponential(12) : text
}

/** A deck as it is being written. */
export class DeckText {
  readonly lines: string[] = []
  readonly omitted: Problem[] = []
  /** Those of the mesh, and then of the nodes that the deck adds. */
  readonly nodeIds: number[]
  private readonly names = new Set(['NALL', 'EALL'])
  private lastNode: number
  private lastElement: number

  constructor(
    readonly mesh: Mesh,
    readonly dialect: Dialect,
  ) {
    this.nodeIds = Array.from(mesh.nodeIds)
    this.lastNode = highestOf(mesh.nodeIds)
    this.lastElement = highestOf(mesh.elementIds)
  }

  get program(): string {
    return this.dialect === 'abaqus' ? 'Abaqus' : 'CalculiX'
  }

  line(...fields: (number | string)[]): void {
    this.lines.push(fields.map(field).join(', '))
  }

  /** Over as many lines as it takes. `end` marks a line that goes on. */
  wrapped(fields: readonly (number | string)[], width: number, end = ''): void {
    for (let k = 0; k < fields.length; k += width)
      this.lines.push(
        fields
          .slice(k, k + width)
          .map(field)
          .join(', ') + (k + width < fields.length ? end : ''),
      )
  }

  /** A name that is new, and that both programs take whatever the user wrote. */
  name(wanted: string): string {
    const plain = wanted.normalize('NFD').replace(/\p{M}/gu, '').replace(/\W+/g, '_').toUpperCase()
    const stem = (/^[A-Z]/.test(plain) ? plain : `N${plain}`).slice(0, 32)
    let name = stem
    for (let copy = 2; this.names.has(name); copy++) name = `${stem}_${copy}`
    this.names.add(name)
    return name
  }

  /** Writes its line, and returns its place among the nodes. */
  addNode(position: readonly number[]): number {
    this.line(++this.lastNode, ...position)
    return this.nodeIds.push(this.lastNode) - 1
  }

  newElementId(): number {
    return ++this.lastElement
  }

  /** The deck is not the project's model. */
  omit(place: string, message: string): void {
    this.note({ severity: 'error', place, message })
  }

  /** The deck has the nearest thing. */
  approximate(place: string, message: string): void {
    this.note({ severity: 'warning', place, message })
  }

  private note(problem: Problem): void {
    if (!this.omitted.some(({ place, message }) => place === problem.place && message === problem.message))
      this.omitted.push(problem)
  }
}

export const isFiniteStrain = ({ model }: Plan): boolean => model.settings.strain === 'finite'
