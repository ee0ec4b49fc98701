import { cross, dot, normalize, subtract, vectorAt } from '../../math/vector'
import { InputError } from '../../problems'
import { Scanner } from '../meshes/scanner'

const HEADER = 84
const RECORD = 50

/** Binary STL. `corners` has nine numbers for each triangle. */
export function formatStl(corners: ArrayLike<number>): Uint8Array {
  const count = corners.length / 9
  const bytes = Buffer.alloc(HEADER + RECORD * count)
  bytes.write('Pliant')
  bytes.writeUInt32LE(count, 80)
  for (let triangle = 0; triangle < count; triangle++) {
    const [a, b, c] = [0, 1, 2].map((k) => vectorAt(corners, 3 * triangle + k))
    const numbers = [...normalize(cross(subtract(b, a), subtract(c, a))), ...a, ...b, ...c]
    numbers.forEach((value, k) => bytes.writeFloatLE(value || 0, HEADER + RECORD * triangle + 4 * k))
  }
  return bytes
}

/** The corners of the triangles of a text or binary file. */
export function readStl(content: Uint8Array): number[] {
  const corners: number[] = []
  let scanner = new Scanner(content)
  const count = content.length < HEADER ? 0 : scanner.bytes.readUInt32LE(80)
  // A binary file may begin with "solid" too, so its length decides.
  if (count > 0 && Math.abs(content.length - HEADER - RECORD * count - 1) <= 1) {
    for (let k = 0; k < 9 * count; k++)
      corners.push(scanner.bytes.readFloatLE(HEADER + RECORD * Math.floor(k / 9) + 12 + 4 * (k % 9)))
  } else {
    scanner = Scanner.ofFile(content)
    while (scanner.hasMore()) {
      const word = scanner.word().toLowerCase()
      if (word === 'vertex') corners.push(...scanner.numbers(3, 'Float64'))
      else if (word.endsWith('solid')) scanner.line()
    }
  }
  if (corners.length === 0 || corners.length % 9 || !corners.every(Number.isFinite))
    throw InputError.at('', 'this is not an STL file, or it is damaged or cut short')
  return corners
}

/** The volume inside a surface, which must be closed. */
export function enclosedVolume(corners: number[]): number {
  const open = new Set<string>()
  const origin = vectorAt(corners, 0)
  let volume = 0
  for (let first = 0; first < corners.length / 3; first += 3) {
    const points = [0, 1, 2].map((k) => vectorAt(corners, first + k))
    const [a, b, c] = points.map((point) => subtract(point, origin))
    volume += dot(a, cross(b, c)) / 6
    // Rounded, so that round-off about zero does not part two corners.
    const keys = points.map((point) => point.map((x) => Math.round(x * 1e9) / 1e9).join(', '))
    keys.forEach((key, k) => {
      const edge = [key, keys[(k + 1) % 3]].sort().join(') to (')
      if (key !== keys[(k + 1) % 3] && !open.delete(edge)) open.add(edge)
    })
  }
  if (open.size)
    throw InputError.at('', `the surface is not closed: ${open.size} edges are open, such as (${[...open][0]})`)
  return Math.abs(volume)
}
