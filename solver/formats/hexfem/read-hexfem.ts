import { groupBy } from '../../mesh/mesh'
import { emptyProject, type Project } from '../../model/schema/project'
import { InputError, type Problem } from '../../problems'
import { faultAt, HexfemInput, type HexfemOutput } from './statements'

const STATEMENT = /^[ \t"]*(?:[NE][ \t"]*[,;][ \t"]*\d+[ \t"]*[,;]|MP[ \t"]*[,;][ \t"]*(?:EX|NUXY))/im
/** A deck may have a set called N or E, whose lines look alike. */
const DECK_KEYWORD = /^[ \t]*\*[ \t]*(?:NODE|ELEMENT|INCLUDE|HEADING|BOUNDARY|STEP)[ \t]*(?:,|$)/im

export const isHexfem = (head: string): boolean => STATEMENT.test(head) && !DECK_KEYWORD.test(head)

function checkReferences({ nodes, elements, fixed, forces, constants }: HexfemInput): void {
  function need(node: number, line: number): void {
    if (!nodes.has(node)) throw faultAt(line, `there is no node ${node}`)
  }
  if (elements.length === 0) throw InputError.at('', 'this hexfem file has no E line, so no element')
  for (const { line, material, nodes: own } of elements) {
    for (const node of own) need(node, line)
    const missing = (['EX', 'NUXY'] as const).find((property) => constants.get(material)?.[property] === undefined)
    if (missing) throw faultAt(line, `its material lacks a line "MP, ${missing}, ${material}, value"`)
  }
  fixed.forEach((line, node) => need(node, line))
  forces.forEach(({ line }, node) => need(node, line))
}

/** A linear project of Wilson–Taylor bricks, whose ids count from 1. */
export function readHexfem(text: string): { project: Project; notes: Problem[]; hexfemOutputs: HexfemOutput[] } {
  const input = new HexfemInput(text)
  checkReferences(input)
  const { nodes, elements, fixed, forces, constants } = input
  const lost = [...forces].find(([node]) => fixed.has(node))
  if (lost) input.warn(lost[1].line, `node ${lost[0]} is fixed; as in hexfem, the forces on fixed nodes are left out`)

  const ids = elements.map((_, k) => k + 1)
  const regions = [...groupBy(ids, (id) => elements[id - 1].material)].map(([material, members]) => ({
    name: `MAT ${material}`,
    members,
    ...constants.get(material),
  }))
  const loaded = [...forces].filter(([node, { value }]) => !fixed.has(node) && value.some(Boolean))
  const loads = [...groupBy(loaded, ([, { value }]) => value.join()).values()].map((group) => {
    const [[, { line, value }]] = group
    return { name: `F, line ${line}`, value, members: group.map(([node]) => node) }
  })
  const supports = fixed.size ? [{ name: 'D', members: [...fixed.keys()] }] : []
  const cells = [{ type: 'hex8' as const, ids, nodes: elements.flatMap((element) => element.nodes) }]
  const project: Project = {
    ...emptyProject(),
    units: 'consistent',
    strain: 'small',
    parts: [
      {
        name: 'mesh',
        mesh: { type: 'explicit', nodeIds: [...nodes.keys()], coordinates: [...nodes.values()].flat(), cells },
      },
    ],
    selections: [
      ...regions.map(({ name, members }) => ({
        name,
        type: 'ids' as const,
        entity: 'elements' as const,
        ids: members,
      })),
      ...[...supports, ...loads].map(({ name, members }) => ({ name, type: 'ids' as const, ids: members })),
    ],
    materials: regions.map(({ name, EX, NUXY }) => ({
      name,
      type: 'linear-elastic',
      youngsModulus: EX,
      poissonsRatio: NUXY,
    })),
    sections: regions.map(({ name }) => ({ name, on: name, material: name, formulation: 'wilson-taylor' })),
    conditions: [
      ...supports.map(({ name }) => ({ name, type: 'fixed' as const, on: name })),
      ...loads.map(({ name, value }) => ({
        name,
        type: 'force' as const,
        on: name,
        value,
        distribution: 'each-node' as const,
      })),
    ],
    steps: [{ name: 'load', type: 'static', increments: { type: 'fixed', count: 1 } }],
  }
  return { project, notes: input.notes, hexfemOutputs: [...input.outputs] }
}
