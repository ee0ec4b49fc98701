import { detect } from 'chardet'

function unicodeFlavour(bytes: Uint8Array): string {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be'
  return 'utf-8'
}

function decodeLegacy(bytes: Uint8Array): string {
  try {
    // A guess from a few accents among digits is poor, so only the multi-byte encodings of East Asia are believed.
    const guess = detect(bytes.subarray(0, 1 << 16)) ?? ''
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
    text = new TextDecoder(unicodeFlavour(bytes), { fatal: true }).decode(bytes)
  } catch {
    text = decodeLegacy(bytes)
  }
  // DOS programs end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1)
  return text.includes('\r') ? text.replace(/\r*\n|\r/g, '\n') : text
}
