import { InputError } from '../../problems'

const TOKEN = /[ \t\n]*("(?:[^"\\\n]|\\.)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|[^ \t\n]|$)/y
const DEEPEST = 200

/**
 * Parses JSON. `JSON.parse` does not always say where a fault is, and silently keeps the last of two equal keys, so the
 * text is walked first.
 */
export function parseJson(text: string): unknown {
  let [token, end] = ['', 0]

  function refuse(message: string): never {
    const before = text.slice(0, end - token.length)
    throw InputError.at(
      `line ${before.split('\n').length}, column ${before.length - before.lastIndexOf('\n')}`,
      message,
    )
  }

  function advance(): void {
    TOKEN.lastIndex = end
    token = TOKEN.exec(text)![1]
    end = TOKEN.lastIndex
  }

  function expect(isRight: boolean, wanted: string): void {
    if (!isRight) refuse(`expected ${wanted}, but ${token ? `found ${token.slice(0, 40)}` : 'the file ends'}`)
    advance()
  }

  function readText(): string {
    try {
      return JSON.parse(token) as string
    } catch {
      return refuse('this text has a tab, or a backslash that is not written as \\\\')
    }
  }

  function walk(depth: number): void {
    if (depth > DEEPEST) refuse('the brackets are nested too deeply')
    const isText = (): boolean => token.length > 1 && token[0] === '"'
    if (token !== '{' && token !== '[') {
      if (isText()) readText()
      return expect(token.length > 1 || /\d/.test(token), 'a value')
    }
    const closer = token === '{' ? '}' : ']'
    const keys = new Set<string>()
    advance()
    for (let isFirst = true; (token as string) !== closer; isFirst = false) {
      if (!isFirst) expect((token as string) === ',', `a comma or ${closer}`)
      if (closer === '}') {
        if (isText() && keys.size === keys.add(readText()).size) refuse(`${token} is given twice`)
        expect(isText(), 'a name in double quotes')
        expect((token as string) === ':', 'a colon')
      }
      walk(depth + 1)
    }
    advance()
  }

  advance()
  walk(0)
  expect(token === '', 'the end of the file')
  return JSON.parse(text)
}
