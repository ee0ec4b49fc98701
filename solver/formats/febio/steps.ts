import type { Project } from '../../model/schema/project'
import { DeckError, unsupported } from '../deck/notes'
import { childOf, childrenOf, type XmlElement } from '../meshes/xml-tree'
import type { FebioFile } from './read-febio'
import { allowOnly, constant, numbersIn, required, titleOf, typeOf, wordIn } from './values'

type Items = Required<Pick<Project, 'steps' | 'conditions' | 'amplitudes'>>
type Condition = Items['conditions'][number]

const AXES = ['x', 'y', 'z']
const HARMLESS = ['module', 'globals', 'material', 'mesh', 'meshdomains', 'meshdata', 'loaddata', 'output', 'step']

class Steps {
  readonly items: Items = { steps: [], conditions: [], amplitudes: [] }
  private readonly names = new Set<string>()
  private endTime = 0

  constructor(private readonly file: FebioFile) {}

  read(): void {
    const { root, notes } = this.file
    const own = childrenOf(root, 'Step').flatMap((section) => childrenOf(section, 'step'))
    if (own.length && childOf(root, 'Control')) notes.error(root, '<Control> beside <Step> is not supported')
    const holders = own.length || !childOf(root, 'Control') ? own : [root]
    const names = holders.map((holder) => notes.attempt(() => this.addStep(holder)))
    this.addConditions(root, HARMLESS, undefined, true)
    own.forEach((step, k) => names[k] && this.addConditions(step, [], [names[k]], k === 0))
  }

  private nameFor({ attributes }: XmlElement, byDefault: string): string {
    const wish = attributes.name || byDefault
    let name = wish
    for (let k = this.names.size; this.names.has(name); k++) name = `${wish} ${k}`
    this.names.add(name)
    return name
  }

  private addStep(holder: XmlElement): string {
    const control = required(holder, 'Control')
    const analysis = wordIn(control, 'analysis') || childOf(control, 'analysis')?.attributes.type || 'static'
    if (!/^(static|0)$/i.test(analysis)) this.file.notes.error(control, `a ${analysis} analysis is not supported`)
    const count = constant(control, 'time_steps')
    const duration = count * constant(control, 'step_size')
    this.endTime += duration
    const name = this.nameFor(holder, 'step')
    const increments = { type: 'automatic', initial: 1 / count, maximum: 1 / count } as const
    this.items.steps.push({ name, type: 'static', duration, loading: 'sudden', increments })
    return name
  }

  private addConditions(holder: XmlElement, others: string[], steps: string[] | undefined, isFirst: boolean): void {
    const { notes } = this.file
    for (const section of holder.children) {
      const tag = section.tag.toLowerCase()
      if (tag === 'boundary' || tag === 'loads') {
        for (const element of section.children) {
          notes.attempt(() => {
            const condition = tag === 'loads' ? this.load(element) : this.support(element, isFirst)
            const name = this.nameFor(element, typeOf(element))
            this.items.conditions.push({ name, ...condition, ...(steps && { steps }) } as Condition)
          })
        }
      } else if (tag !== 'control' && !others.includes(tag) && (section.children.length || section.text.trim()))
        notes.error(section, `<${section.tag}> is not supported`)
    }
  }

  private nodes(element: XmlElement): string {
    const [, kind, name] = /^(?:@(\w+):)?(.*)$/s.exec(element.attributes.node_set ?? '')!
    return this.file.set(kind === 'surface' ? 2 : kind ? 3 : 0, element, name).name
  }

  private axis(element: XmlElement): string {
    const dof = wordIn(element, 'dof') ?? ''
    if (!AXES.includes(dof)) throw unsupported(element, `the degree of freedom "${dof}"`)
    return dof
  }

  private support(element: XmlElement, isFirst: boolean): object {
    const type = typeOf(element)
    if (type === 'fix' || type === 'zero displacement') {
      allowOnly(element, ['dofs', 'x_dof', 'y_dof', 'z_dof'])
      if (!isFirst) throw unsupported(element, 'fixing nodes from a later step on')
      const held = wordIn(element, 'dofs')?.split(/\s*,\s*/) ?? AXES.filter((x) => constant(element, `${x}_dof`, 0))
      if (held.some((dof) => !AXES.includes(dof))) throw unsupported(element, `fixing ${held.join(', ')}`)
      return { type: 'fixed', on: this.nodes(element), ...Object.fromEntries(AXES.map((x) => [x, held.includes(x)])) }
    }
    if (type !== 'prescribe' && type !== 'prescribed displacement') throw unsupported(element, titleOf(element))
    const tag = type === 'prescribe' ? 'scale' : 'value'
    allowOnly(element, ['dof', tag, ...(isFirst ? ['relative'] : [])], ['relative'])
    const { values, amplitude } = this.driven(element, tag, 1)
    return { type: 'displacement', on: this.nodes(element), [this.axis(element)]: values[0], amplitude }
  }

  private load(element: XmlElement): object {
    const type = typeOf(element)
    if (type === 'pressure') {
      allowOnly(element, ['pressure', 'linear', 'symmetric_stiffness'], ['shell_bottom'])
      const { values, amplitude } = this.driven(element, 'pressure', 1)
      const { name: on, isInward } = this.file.set(2, element, element.attributes.surface)
      // FEBio's pressure acts against the normal of the facet, and ours against that of the solid.
      if (isInward) throw unsupported(element, 'a pressure on facets whose nodes run clockwise, seen from outside,')
      return { type, on, value: values[0], follower: !constant(element, 'linear', 0), amplitude, release: 'sudden' }
    }
    if (type !== 'nodal_load' && type !== 'nodal_force') throw unsupported(element, titleOf(element))
    const isVector = type === 'nodal_force'
    allowOnly(element, isVector ? ['value'] : ['dof', 'scale'], ['relative', 'shell_bottom'])
    const { values, amplitude } = isVector ? this.driven(element, 'value', 3) : this.driven(element, 'scale', 1)
    const value = isVector ? values : AXES.map((x) => (x === this.axis(element) ? values[0] : 0))
    return { type: 'force', on: this.nodes(element), value, distribution: 'each-node', amplitude, release: 'sudden' }
  }

  /** Without a load curve, a value acts in full from the start. */
  private driven(parent: XmlElement, tag: string, count: number): { values: number[]; amplitude: string } {
    const element = required(parent, tag)
    if (element.attributes.type) throw unsupported(element, titleOf(element))
    const { lc } = element.attributes
    const name = lc ? `load curve ${lc}` : 'constant'
    if (!this.items.amplitudes.some((other) => other.name === name))
      this.items.amplitudes.push({ name, type: 'table', points: lc ? this.curve(element, lc) : [[0, 1]] })
    return { values: numbersIn(element, count), amplitude: name }
  }

  private curve(user: XmlElement, id: string): [number, number][] {
    const curve = childOf(this.file.root, 'LoadData')?.children.find(({ attributes }) => attributes.id === id)
    if (!curve) throw new DeckError(user, `there is no load curve ${id}`)
    if (!['', 'loadcurve'].includes(typeOf(curve))) throw unsupported(curve, titleOf(curve))
    allowOnly(curve, ['interpolate', 'extend', 'points'])
    const points = required(curve, 'points').children.map((point) => numbersIn(point, 2) as [number, number])
    const [between, beyond] = [wordIn(curve, 'interpolate') ?? 'linear', wordIn(curve, 'extend') ?? 'constant']
    if (between !== 'linear' && !(between === 'smooth' && points.length === 2))
      throw unsupported(curve, `a load curve with ${between} interpolation`)
    const spansRun = points[0]?.[0] <= 0 && points.at(-1)![0] >= this.endTime * (1 - 1e-9)
    if (beyond !== 'constant' && !spansRun) throw unsupported(curve, `extending a load curve by ${beyond}`)
    return points
  }
}

export function stepsOf(file: FebioFile): Items {
  const steps = new Steps(file)
  steps.read()
  return steps.items
}
