import type { Project } from '../../model/schema/project'
import { DeckError, unsupported } from '../deck/notes'
import { axesAlong } from '../meshes/imported-mesh'
import { childOf, childrenOf, faultAt, type XmlElement } from '../meshes/xml-tree'
import { materialOf } from './materials'
import type { FebioFile } from './read-febio'
import { allowOnly, numbersIn, required, titleOf, typeOf } from './values'

type Items = Required<Pick<Project, 'materials' | 'sections' | 'frames'>>
type Listed = { name: string; type: 'per-element'; ids: number[]; axes: number[] }

const vector = (parent: XmlElement, tag: string): [number, number, number] =>
  numbersIn(required(parent, tag), 3) as [number, number, number]

/** The material axes and the fibres that are given element by element, each as one frame. */
function listedAxes({ root, notes, set }: FebioFile): Map<string, Listed> {
  const frames = new Map<string, Listed>()
  for (const data of childrenOf(root, 'MeshData').flatMap(({ children }) => children)) {
    notes.attempt(() => {
      const name = data.attributes.var ?? typeOf(data)
      if (!['mat_axis', 'fiber'].includes(name) || data.attributes.generator) throw unsupported(data, titleOf(data))
      const { ids } = set(3, data, data.attributes.elem_set).group
      if (!frames.has(name)) frames.set(name, { name, type: 'per-element', ids: [], axes: [] })
      for (const row of data.children) {
        const id = ids[Number(row.attributes.lid) - 1]
        if (id === undefined) throw faultAt(row, `the set has no element at place ${row.attributes.lid}`)
        const axes = name === 'fiber' ? axesAlong(numbersIn(row, 3)) : [...vector(row, 'a'), ...vector(row, 'd')]
        frames.get(name)!.ids.push(id)
        frames.get(name)!.axes.push(...axes)
      }
    })
  }
  return frames
}

export function sectionsOf(file: FebioFile): Items {
  const { root, notes } = file
  const listed = listedAxes(file)
  const items: Items = { materials: [], sections: [], frames: [...listed.values()] }
  const [withAxes, withFibres] = ['mat_axis', 'fiber'].map((name) => new Set(listed.get(name)?.ids))
  const sources = childrenOf(childOf(root, 'Material'), 'material').map((element) => {
    const name = element.attributes.name || `material ${element.attributes.id}`
    const material = notes.attempt(() => materialOf(element, name))
    if (material) items.materials.push(material)
    return { element, name, material }
  })

  function frameOf(element: XmlElement, name: string, ids: number[]): string | undefined {
    const own = childOf(element, 'mat_axis')
    if (ids.some((id) => withFibres.has(id))) throw unsupported(element, 'this material with fibres for its axes')
    if (ids.some((id) => withAxes.has(id))) {
      if (own) throw unsupported(own, '<mat_axis> in both a material and its elements')
      return 'mat_axis'
    }
    if (!own) return undefined
    if (typeOf(own) !== 'vector') throw unsupported(own, titleOf(own))
    items.frames.push({ name: `${name} axes`, type: 'cartesian', axis1: vector(own, 'a'), axis2: vector(own, 'd') })
    return `${name} axes`
  }

  for (const domain of childOf(root, 'MeshDomains')?.children ?? []) {
    notes.attempt(() => {
      if (
        domain.tag.toLowerCase() !== 'soliddomain' ||
        !['', 'elastic-solid', 'three-field-solid'].includes(typeOf(domain))
      )
        throw unsupported(domain, titleOf(domain))
      allowOnly(domain, ['atol', 'minaug', 'maxaug'], ['laugon'])
      const { name, group } = file.set(3, domain, domain.attributes.name)
      const { mat } = domain.attributes
      const source = sources.find((own) => own.name === mat) ?? sources.find((own) => own.element.attributes.id === mat)
      if (!source) throw new DeckError(domain, `there is no material "${mat}"`)
      const { element, material } = source
      if (!material) return
      const frame = material.fibres ? frameOf(element, name, group.ids) : undefined
      const formulation = childOf(element, 'k') ? 'automatic' : 'displacement'
      items.sections.push({ name, on: name, material: material.name, formulation, ...(frame && { frame }) })
    })
  }
  return items
}
