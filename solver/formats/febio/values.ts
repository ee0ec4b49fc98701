import { unsupported } from '../deck/notes'
import { childOf, faultAt, type XmlElement } from '../meshes/xml-tree'
import { parseNumber } from '../text'

export function numbersIn(element: XmlElement, count?: number): number[] {
  const numbers = element.text.split(',').map(parseNumber)
  if (numbers.some(Number.isNaN) || numbers.length !== (count ?? numbers.length)) {
    const wanted = count === 1 ? 'a number' : `${count ?? 'some'} numbers between commas`
    throw faultAt(element, `<${element.tag}> needs ${wanted}, but has "${element.text.trim().slice(0, 40)}"`)
  }
  return numbers
}

export const typeOf = ({ attributes }: XmlElement): string => (attributes.type ?? '').trim().toLowerCase()

export const titleOf = ({ tag, attributes: { type } }: XmlElement): string =>
  type ? `<${tag} type="${type}">` : `<${tag}>`

export const wordIn = (parent: XmlElement, tag: string): string | undefined =>
  childOf(parent, tag)?.text.trim().toLowerCase()

export function required(parent: XmlElement, tag: string): XmlElement {
  const child = childOf(parent, tag)
  if (!child) throw unsupported(parent, `${titleOf(parent)} without <${tag}>`)
  return child
}

/** A parameter that is the same everywhere and at all times. */
export function constant(parent: XmlElement, tag: string, byDefault?: number): number {
  if (byDefault !== undefined && !childOf(parent, tag)) return byDefault
  const child = required(parent, tag)
  if (child.attributes.lc || child.attributes.type) throw unsupported(child, `a <${tag}> that varies`)
  return numbersIn(child, 1)[0]
}

/** Refuses any other parameter, since it may change the answer. Those in `off` pass while they are 0. */
export function allowOnly(parent: XmlElement, known: string[], off: string[] = []): void {
  for (const child of parent.children) {
    const tag = child.tag.toLowerCase()
    if (!known.includes(tag) && !(off.includes(tag) && /^(0|penalty)$/i.test(child.text.trim())))
      throw unsupported(child, `<${child.tag}> in ${titleOf(parent)}`)
  }
}
