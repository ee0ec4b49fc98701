import { isAscii } from 'node:buffer'
import { detect } from 'chardet'

function unicodeFlavour(bytes: Uint8Array): string {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be'
  return 'utf-8'
}

export const isUtf16 = (bytes: Uint8Array): boolean => unicodeFlavour(bytes) !== 'utf-8'

const UTF8_RUNS = /((?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+)|[\x80-\xff]/g

/** UTF-8 into which another editor has put some bytes of Windows-1252, or nothing if too little of it is UTF-8. */
function decodeMixed(bytes: Uint8Array): string | undefined {
  const western = new TextDecoder('windows-1252')
  let [sound, stray] = [0, 0]
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    .toString('latin1')
    .replace(UTF8_RUNS, (piece, run) => {
      if (run) sound += piece.length
      else stray++
      const own = Buffer.from(piece, 'latin1')
      return run ? own.toString('utf8') : western.decode(own)
    })
  return sound >= 2 * stray || text.startsWith('\ufeff') ? text.replace(/^\ufeff/, '') : undefined
}

/** The runs of two or more bytes beyond ASCII, repeated until there is enough to judge. Accents seldom come in runs. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const head = Buffer.from(bytes.subarray(0, 1 << 16)).toString('latin1')
  const words = (head.match(/(?:[\x81-\xfe][\x40-\xfe])+/g) ?? [])
    .filter((word) => /[\x80-\xff]{3}/.test(word))
    .join(' ')
  return Buffer.from(words ? `${words} `.repeat(Math.ceil(400 / words.length)) : head, 'latin1')
}

function decodeLegacy(bytes: Uint8Array): string {
  // A file cut short in the middle of a character.
  if (isUtf16(bytes)) return new TextDecoder(unicodeFlavour(bytes)).decode(bytes)
  const mixed = decodeMixed(bytes)
  if (mixed !== undefined) return mixed
  try {
    // A guess from a few accents among digits is poor, so only the multi-byte encodings of East Asia are believed.
    const guess = detect(foreignWords(bytes)) ?? ''
    if (/JIS|EUC|GB|Big5/.test(guess)) return new TextDecoder(guess, { fatal: true }).decode(bytes)
  } catch {
    // Not that encoding after all.
  }
  return new TextDecoder('windows-1252').decode(bytes)
}

/** The text of a file as editors really save it: in any common encoding, with any line ends, which become `\n`. */
export function decodeText(bytes: Uint8Array): string {
  let text: string
  try {
    text =
      isAscii(bytes) && !isUtf16(bytes)
        ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
        : new TextDecoder(unicodeFlavour(bytes), { fatal: true }).decode(bytes)
  } catch {
    text = decodeLegacy(bytes)
  }
  // DOS programs end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1)
  return text.includes('\r') ? text.replace(/\r*\n|\r/g, '\n') : text
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i

/** A decimal number, perhaps with Fortran's `D` for its exponent; NaN for any other text. */
export function parseNumber(word: string): number {
  const text = word.trim()
  if (!NUMBER.test(text)) return NaN
  const value = Number(text)
  return Number.isNaN(value) ? Number(text.replace(/d/i, 'e')) : value
}
