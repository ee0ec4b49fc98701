import { SaxesParser } from 'saxes'
import { InputError } from '../../problems'

export interface XmlElement {
  tag: string
  attributes: Record<string, string | undefined>
  text: string
  children: XmlElement[]
  line: number
}

const MAX_DEPTH = 64

export const faultAt = ({ line }: Pick<XmlElement, 'line'>, message: string): InputError =>
  InputError.at(`line ${line}`, message)

export const childrenOf = (parent: XmlElement | undefined, tag: string): XmlElement[] =>
  parent?.children.filter((child) => child.tag.toLowerCase() === tag.toLowerCase()) ?? []

export const childOf = (parent: XmlElement | undefined, tag: string): XmlElement | undefined =>
  childrenOf(parent, tag)[0]

/**
 * The root of a document. The parser knows only XML's own five entities, so one that a file declares is an error where
 * it is used. `take` sees each element as it closes, and keeps it out of the tree by answering true.
 */
export function parseXml(text: string, take?: (element: XmlElement, parent: XmlElement) => boolean): XmlElement {
  const parser = new SaxesParser()
  const open: XmlElement[] = [{ tag: '', attributes: {}, text: '', children: [], line: 1 }]
  const start = Math.max(0, text.search(/\S/))
  const skipped = text.slice(0, start).split('\n').length - 1
  const here = (): { line: number } => ({ line: parser.line + skipped })
  const addText = (piece: string): void => void (open.at(-1)!.text += piece)
  parser.on('error', ({ message }) => {
    throw faultAt(here(), `the XML is damaged or cut short: ${message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 200)}`)
  })
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MAX_DEPTH) throw faultAt(here(), `elements are nested more than ${MAX_DEPTH} deep`)
    open.push({ tag: name, attributes, text: '', children: [], line: parser.line + skipped })
  })
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.on('closetag', () => {
    const element = open.pop()!
    if (!take?.(element, open.at(-1)!)) open.at(-1)!.children.push(element)
  })
  parser.write(text.slice(start)).close()
  return open[0].children[0]
}
