// The input of hexfem (Haschka 2016, §2.2): one statement on each line, with commas between its fields.
import type { Vector } from '../../math/vector'
import { InputError, type Problem } from '../../problems'
import { parseNumber } from '../text'

export const HEXFEM_OUTPUTS = ['DIS', 'FOR', 'STE', 'PST', 'VOB', 'VOA'] as const
export type HexfemOutput = (typeof HEXFEM_OUTPUTS)[number]

const DIRECTIONS = ['FX', 'FY', 'FZ']
const MAX_ID = 2 ** 31 - 1

export const faultAt = (line: number, message: string): InputError => InputError.at(`line ${line}`, message)

class Statement {
  constructor(
    readonly line: number,
    private readonly fields: string[],
  ) {}

  /** `form` has a word for each field. */
  expect(form: string): void {
    if (this.fields.length !== form.split(',').length)
      throw faultAt(this.line, `this has ${this.fields.length} fields; write it as "${form}", with decimal points`)
  }

  number(index: number): number {
    const value = parseNumber(this.fields[index])
    if (Number.isFinite(value)) return value
    throw faultAt(this.line, `field ${index + 1}, "${this.fields[index].slice(0, 40)}", is not a number`)
  }

  id(index: number): number {
    const value = this.number(index)
    if (Number.isInteger(value) && value >= 0 && value <= MAX_ID) return value
    throw faultAt(this.line, `field ${index + 1}, ${value}, is not an id: a whole number from 0 to ${MAX_ID}`)
  }

  word<Word extends string>(index: number, words: readonly Word[]): Word {
    const word = words.find((known) => known === this.fields[index].toUpperCase())
    if (word) return word
    throw faultAt(this.line, `field ${index + 1}, "${this.fields[index].slice(0, 40)}", must be ${words.join(' or ')}`)
  }
}

/** What a file states, in any order but that a `MAT` comes before its elements. */
export class HexfemInput {
  readonly nodes = new Map<number, Vector>()
  readonly elements: { line: number; material: number; nodes: number[] }[] = []
  readonly constants = new Map<number, { EX?: number; NUXY?: number }>()
  /** With the line that states each. */
  readonly fixed = new Map<number, number>()
  readonly forces = new Map<number, { line: number; value: [number, number, number] }>()
  readonly outputs = new Set<HexfemOutput>()
  readonly notes: Problem[] = []
  private material?: number

  constructor(text: string) {
    const skipped: number[] = []
    text.split('\n').forEach((content, index) => {
      const fields = content
        .replace(/(?:[!#]|\/\/).*/, '')
        .split(',')
        .map((field) =>
          field
            .trim()
            .replace(/^"(.*)"$/, '$1')
            .trim(),
        )
      while (fields.at(-1) === '') fields.pop()
      if (fields.length && !this.read(fields[0].toUpperCase(), new Statement(index + 1, fields)))
        skipped.push(index + 1)
    })
    const others = skipped.length > 1 ? ` (and ${skipped.length - 1} more)` : ''
    if (skipped.length) this.warn(skipped[0], `this line${others} is no statement of hexfem, and is skipped`)
  }

  warn(line: number, message: string): void {
    this.notes.push({ severity: 'warning', place: `line ${line}`, message })
  }

  /** Returns whether the keyword is known. */
  private read(keyword: string, statement: Statement): boolean {
    const { line } = statement
    switch (keyword) {
      case 'N': {
        statement.expect('N, id, x, y, z')
        const id = statement.id(1)
        if (this.nodes.has(id)) throw faultAt(line, `node ${id} is defined twice`)
        this.nodes.set(id, [statement.number(2), statement.number(3), statement.number(4)])
        return true
      }
      case 'MAT':
        statement.expect('MAT, id')
        this.material = statement.id(1)
        return true
      case 'MP': {
        statement.expect('MP, EX or NUXY, material, value')
        const [property, id] = [statement.word(1, ['EX', 'NUXY']), statement.id(2)]
        this.constants.set(id, { ...this.constants.get(id), [property]: statement.number(3) })
        return true
      }
      case 'E':
        statement.expect('E, n1, n2, n3, n4, n5, n6, n7, n8')
        if (this.material === undefined) throw faultAt(line, 'this element has no material; put a MAT line above it')
        this.elements.push({
          line,
          material: this.material,
          nodes: [1, 2, 3, 4, 5, 6, 7, 8].map((k) => statement.id(k)),
        })
        return true
      case 'D':
        statement.expect('D, node, ALL, 0')
        statement.word(2, ['ALL'])
        if (statement.number(3) !== 0) throw faultAt(line, 'hexfem can only fix a node; the value must be 0')
        this.fixed.set(statement.id(1), line)
        return true
      case 'F': {
        statement.expect('F, node, FX or FY or FZ, value')
        const node = statement.id(1)
        if (!this.forces.has(node)) this.forces.set(node, { line, value: [0, 0, 0] })
        this.forces.get(node)!.value[DIRECTIONS.indexOf(statement.word(2, DIRECTIONS))] = statement.number(3)
        return true
      }
      case 'ZOU':
        statement.expect('ZOU, output')
        this.outputs.add(statement.word(1, HEXFEM_OUTPUTS))
        return true
    }
    // A statement without its commas must not pass for a remark.
    if (/^(?:[NEDF]|MAT)[\s;]+\d|^(?:MP|ZOU)[\s;]/.test(keyword)) throw faultAt(line, 'put commas between the fields')
    return false
  }
}
