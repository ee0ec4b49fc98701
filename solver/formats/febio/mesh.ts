import type { Notes } from '../deck/notes'
import { ImportedMesh, MAX_NODES, type Group } from '../meshes/imported-mesh'
import { shape, SOLIDS_READ, type Shape } from '../meshes/shapes'
import { faultAt, type XmlElement } from '../meshes/xml-tree'
import { parseNumber } from '../text'
import { numbersIn, typeOf } from './values'

const SHAPES = new Map<string, Shape>([
  ...(['hex8', 'hex20', 'tet4', 'tet10', 'tri3', 'tri6', 'quad4', 'quad8', 'quad9'] as const).map(
    (name) => [name, shape(name)] as const,
  ),
  ['hex27', shape('hex27', [...Array(20).keys(), 23, 21, 20, 22, 24, 25, 26])],
  ['penta6', shape('wedge6')],
  ['penta15', shape('wedge15')],
])

/** Takes the mesh out of the XML as it is parsed, so that no tree of it is built. */
export class FebioMesh {
  readonly mesh = new ImportedMesh((message) => faultAt(this.current!, message))
  /** By the kind of set and its name. */
  readonly groups = new Map<string, Group>()
  private readonly leftOut = new Set<XmlElement>()
  private current?: XmlElement
  private generated = 0

  constructor(private readonly notes: Notes) {}

  take = (element: XmlElement, parent: XmlElement): boolean => {
    this.current = element
    const id = parseNumber(element.attributes.id ?? '')
    const [holder, tag] = [parent.tag.toLowerCase(), element.tag.toLowerCase()]
    if (holder === 'nodes') {
      this.mesh.addNode(id, ...(numbersIn(element, 3) as [number, number, number]))
      if (parent.attributes.name) this.mesh.addMember(this.group(0, parent), id)
    } else if (holder === 'elements') this.addElement(element, parent, id)
    else if (holder === 'surface' && parent.attributes.name) {
      const facet = SHAPES.get(tag)
      if (facet?.dimension !== 2) throw faultAt(element, `a surface of <${element.tag}> is not supported`)
      this.mesh.addCell(facet, id, numbersIn(element, facet.width), [this.group(2, parent)])
    } else if (holder === 'nodeset' || holder === 'elementset') {
      if (element.text.trim()) this.addMembers(parent, element.text)
      else this.addMembers(parent, element.attributes.id ?? '?')
    } else {
      if (holder === 'mesh' && (tag === 'nodeset' || tag === 'elementset')) this.addMembers(element, element.text)
      return false
    }
    return true
  }

  private group(dimension: number, { attributes: { name = '' } }: XmlElement): Group {
    const group = this.mesh.group(dimension, name)
    this.groups.set(`${dimension} ${name}`, group)
    return group
  }

  private addElement(element: XmlElement, block: XmlElement, id: number): void {
    const solid = SHAPES.get(typeOf(block))
    if (solid?.dimension === 3)
      return this.mesh.addCell(solid, id, numbersIn(element, solid.width), [this.group(3, block)])
    if (!this.leftOut.has(block)) this.notes.error(block, `${typeOf(block)} elements are left out: ${SOLIDS_READ}`)
    this.leftOut.add(block)
  }

  /** Version 4 lists ids between commas, with ranges as `first:last:step`. */
  private addMembers(set: XmlElement, list: string): void {
    const group = this.group(set.tag.toLowerCase() === 'nodeset' ? 0 : 3, set)
    if (group.dimension === 3 && this.leftOut.size) return
    for (const entry of list.split(/[\s,]+/).filter(Boolean)) {
      const [first, last = first, step = 1] = entry.split(':').map(parseNumber)
      if (!(last >= first && step >= 1)) throw faultAt(this.current!, `"${entry.slice(0, 30)}" is no id or range`)
      if ((this.generated += (last - first) / step) > MAX_NODES)
        throw faultAt(this.current!, `the ranges hold more than ${MAX_NODES.toLocaleString('en')} ids`)
      for (let id = first; id <= last; id += step) this.mesh.addMember(group, id)
    }
  }
}
