import { InputError } from '../../problems'
import { decodeText, isUtf16, parseNumber } from '../text'

export const BINARY_TYPES = {
  Int8: 1,
  Uint8: 1,
  Int16: 2,
  Uint16: 2,
  Int32: 4,
  Uint32: 4,
  BigInt64: 8,
  BigUint64: 8,
  Float32: 4,
  Float64: 8,
}
export type BinaryType = keyof typeof BINARY_TYPES

const READERS: Record<BinaryType, (view: DataView, at: number, isLittle: boolean) => number> = {
  Int8: (view, at) => view.getInt8(at),
  Uint8: (view, at) => view.getUint8(at),
  Int16: (view, at, isLittle) => view.getInt16(at, isLittle),
  Uint16: (view, at, isLittle) => view.getUint16(at, isLittle),
  Int32: (view, at, isLittle) => view.getInt32(at, isLittle),
  Uint32: (view, at, isLittle) => view.getUint32(at, isLittle),
  BigInt64: (view, at, isLittle) =>
    2 ** 32 * view.getInt32(isLittle ? at + 4 : at, isLittle) + view.getUint32(isLittle ? at : at + 4, isLittle),
  BigUint64: (view, at, isLittle) =>
    2 ** 32 * view.getUint32(isLittle ? at + 4 : at, isLittle) + view.getUint32(isLittle ? at : at + 4, isLittle),
  Float32: (view, at, isLittle) => view.getFloat32(at, isLittle),
  Float64: (view, at, isLittle) => view.getFloat64(at, isLittle),
}

const LONGEST_WORD = 400
const NEWLINE = 10
const RETURN = 13
const MINUS = 45
const POINT = 46

/** Reads words, lines and binary numbers from a file that may mix them, and knows its place for messages. */
export class Scanner {
  readonly bytes: Buffer
  at = 0
  isBinary = false
  isLittleEndian = true
  private readonly view: DataView

  constructor(content: Uint8Array) {
    this.bytes = Buffer.from(content.buffer, content.byteOffset, content.length)
    this.view = new DataView(content.buffer, content.byteOffset, content.length)
  }

  static ofFile(content: Uint8Array): Scanner {
    const scanner = new Scanner(isUtf16(content) ? Buffer.from(decodeText(content)) : content)
    if (scanner.bytes.toString('latin1', 0, 3) === '\xef\xbb\xbf') scanner.at = 3
    return scanner
  }

  fault(message: string): InputError {
    if (this.isBinary) return InputError.at(`byte ${this.at}`, message)
    const { bytes } = this
    let line = 1
    for (let k = 0; k < Math.min(this.at, bytes.length - 1); k++)
      if (bytes[k] === NEWLINE || (bytes[k] === RETURN && bytes[k + 1] !== NEWLINE)) line++
    return InputError.at(`line ${line}`, message)
  }

  /** Skips blanks, and tells whether anything follows. */
  hasMore(): boolean {
    while (this.bytes[this.at] <= 32) this.at++
    return this.at < this.bytes.length
  }

  word(): string {
    if (!this.hasMore()) throw this.truncated()
    const from = this.at
    while (this.bytes[this.at] > 32 && this.at - from < LONGEST_WORD) this.at++
    return this.bytes.toString('latin1', from, this.at)
  }

  /** Takes the next word if it is this one, in any letter case. */
  accept(word: string): boolean {
    const from = this.at
    if (this.hasMore() && this.word().toLowerCase() === word.toLowerCase()) return true
    this.at = from
    return false
  }

  expect(word: string): void {
    if (!this.accept(word)) throw this.fault(`expected ${word}, but found "${this.word().slice(0, 30)}"`)
  }

  /** The rest of the line, whose end is passed. */
  line(): string {
    const { bytes, at: from } = this
    while (this.at < bytes.length && bytes[this.at] !== NEWLINE && bytes[this.at] !== RETURN) this.at++
    const text = decodeText(bytes.subarray(from, this.at)).trim()
    this.at += bytes[this.at] === RETURN && bytes[this.at + 1] === NEWLINE ? 2 : 1
    return text
  }

  /** A number written as text. Data arrays may hold NaN and infinities, so these pass. */
  decimal(): number {
    this.hasMore()
    const { bytes, at: from } = this
    // Most numbers of a mesh are ids or short decimals, which need no string: a quotient of exact numbers rounds alike.
    const first = bytes[from] === MINUS ? from + 1 : from
    let end = first
    let whole = 0
    let divisor = 1
    while (bytes[end] >= 48 && bytes[end] <= 57) whole = 10 * whole + (bytes[end++] - 48)
    if (end > first && bytes[end] === POINT)
      for (end++; bytes[end] >= 48 && bytes[end] <= 57; divisor *= 10) whole = 10 * whole + (bytes[end++] - 48)
    if (end > first && end - first < 16 && bytes[end] <= 32) {
      this.at = end
      return (first > from ? -whole : whole) / divisor
    }
    const word = this.word()
    const value = parseNumber(word)
    if (Number.isNaN(value) && !/^[+-]?(nan|inf)/i.test(word))
      throw this.fault(`expected a number, but found "${word.slice(0, 30)}"`)
    return value
  }

  binary(type: BinaryType): number {
    if (this.at + BINARY_TYPES[type] > this.bytes.length) throw this.truncated()
    const value = READERS[type](this.view, this.at, this.isLittleEndian)
    this.at += BINARY_TYPES[type]
    return value
  }

  number(type: BinaryType): number {
    return this.isBinary ? this.binary(type) : this.decimal()
  }

  /** Refuses a count of things that the rest of the file is too short to hold, before any memory is taken for them. */
  counted(count: number): number {
    if (!Number.isInteger(count) || count < 0) throw this.fault(`${count} is not a count`)
    if (count > this.bytes.length - this.at) throw this.fault(`the file ends before the ${count} entries announced`)
    return count
  }

  numbers(count: number, type: BinaryType): Float64Array {
    const values = new Float64Array(this.counted(count))
    for (let k = 0; k < count; k++) values[k] = this.number(type)
    return values
  }

  private truncated(): InputError {
    return this.fault('the file ends too early; it may have been cut short')
  }
}
