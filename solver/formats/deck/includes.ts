import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { fileTrouble } from '../files'
import { decodeText } from '../text'
import type { ReadInclude } from './lexer'
import { DeckError } from './notes'

/** Of a deck with all that it includes. One text cannot be much longer in JavaScript. */
export const MAX_DECK_BYTES = 500e6

/** Finds included files from the deck's folder, as both programs do, or else beside the file that names them. */
export function includesIn(folder: string | undefined): ReadInclude {
  let total = 0
  return (name, origin, from) => {
    const refusal = (reason: string): DeckError => new DeckError(origin, `cannot include ${name}: ${reason}`)
    if (folder === undefined) throw refusal('the deck was not opened from its folder')
    if (name.includes('\0')) throw refusal('that is not a file name')
    const candidates = [folder, from ? dirname(from) : folder].map((base) => resolve(base, name.replaceAll('\\', '/')))
    try {
      const path = realpathSync(candidates.find(existsSync) ?? candidates[0])
      const status = statSync(path)
      if (!status.isFile()) throw refusal('it is not a file')
      if ((total += status.size) > MAX_DECK_BYTES) throw refusal(`the deck would exceed ${MAX_DECK_BYTES / 1e6} MB`)
      return { path, text: decodeText(readFileSync(path)) }
    } catch (error) {
      const trouble = fileTrouble(error)
      throw trouble ? refusal(trouble) : error
    }
  }
}
