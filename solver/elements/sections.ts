import { checkMaterial, type CheckedMaterial } from '../materials/checked-material'
import { CELL_TYPES } from '../mesh/cell-types'
import { groupBy, idsOf } from '../mesh/mesh'
import type { Selections } from '../mesh/selections'
import type { CheckedModel } from '../model/checked-model'
import { AlreadyReported, atField } from '../model/report'
import type { Section } from '../model/schema/sections'
import { listSome, Refusal } from '../problems'
import { inertiaSpec } from './inertia'
import { chooseFormulation } from './solid/formulation'
import { groupByThickness } from './solid/membrane-faces'
import { solidSpec } from './solid/solid-spec'
import type { TermSpec } from './term'
import type { Unknowns } from './unknowns'

export interface Body {
  terms: TermSpec[]
  /** For each cell, a number that it shares with the cells of the same material and axes. */
  regions: Int32Array
  /** For each cell, its material, if its section is sound. */
  materials: (CheckedMaterial | undefined)[]
}

/** Gives each cell the element of its section, and reports cells with no section or with two. */
export function buildSections(model: CheckedModel, selections: Selections, unknowns: Unknowns): Body {
  const { mesh } = selections
  const materials = model.each('materials', checkMaterial)
  const sectionOf = new Int32Array(mesh.elementIds.length).fill(-1)
  const regions = new Int32Array(sectionOf.length)
  const regionOf = new Map<string, number>()
  const materialNamed = new Map(materials.toReversed().map((material) => [material.name, material]))
  const usedMaterials = new Set(model.project.sections?.map(({ material }) => material))
  const cellMaterials = new Array<CheckedMaterial | undefined>(sectionOf.length).fill(undefined)
  const [inertialStep] = model.each('steps', ({ type, name }) =>
    type === 'dynamic' || type === 'modes' ? name : undefined,
  )
  for (const { name, density } of materials) {
    if (inertialStep === undefined || density !== undefined || !usedMaterials.has(name)) continue
    model.report.error(
      ['materials', model.indexOf('materials', name), 'density'],
      `is missing, and step "${inertialStep}" needs the mass`,
    )
  }

  function claim(section: Section, index: number): Int32Array {
    const cells = selections.on(section, 'elements')
    const taken = cells.filter((cell) => sectionOf[cell] >= 0)
    if (taken.length) {
      const elements = idsOf(mesh.elementIds, taken)
      const other = model.names('sections')[sectionOf[taken[0]]]
      throw new Refusal(`elements ${listSome(elements)} are in section "${other}" too`, { path: ['on'], elements })
    }
    const key = JSON.stringify([section.material, section.frame, section.prestretch])
    const region = regionOf.get(key) ?? regionOf.size
    regionOf.set(key, region)
    for (const cell of cells) {
      sectionOf[cell] = index
      regions[cell] = region
    }
    return cells
  }

  function materialOf(section: Section, warn: (message: string) => void): CheckedMaterial {
    model.find('materials', section.material)
    const material = materialNamed.get(section.material)
    if (!material) throw new AlreadyReported()
    if (model.settings.strain === 'finite') return material
    if (material.law.electric !== undefined)
      throw new Refusal(`"${material.name}" is a dielectric, which needs finite strain`)
    if (section.prestretch) throw new Refusal('a pre-stretch needs finite strain')
    if (!material.law.linearizable) {
      throw new Refusal(`"${material.name}" has tension-only fibres, which have no linear form; use finite strain`)
    }
    if (!material.definition.linear) warn(`at small strain, "${material.name}" is Hooke's law with its initial moduli`)
    return material
  }

  const terms = model.each('sections', (section, index) => {
    const warn = (message: string): void => model.report.warn(['sections', index], message)
    const members = claim(section, index)
    const material = atField('material', () => materialOf(section, warn))
    const frame = section.frame === undefined ? undefined : atField('frame', () => model.find('frames', section.frame!))
    for (const cell of members) cellMaterials[cell] = material
    return [...groupBy(members, (cell) => mesh.cellTypes[cell])].flatMap(([type, cells]) => {
      const { warnings, ...formulation } = chooseFormulation(section, CELL_TYPES[type], material)
      warnings.forEach(warn)
      const { law, density } = material
      const request = { cells, formulation, frame, law, theory: model.settings.strain, prestretch: section.prestretch }
      const solids =
        formulation.special?.kind === 'membrane'
          ? [...groupByThickness(mesh, members, cells)].map(([axis, own]) => {
              const count = (direction: number): number => (direction === axis ? 1 : 2)
              const gaussPoints = [count(0), count(1), count(2)] as const
              return solidSpec(mesh, unknowns, { ...request, cells: own, formulation: { ...formulation, gaussPoints } })
            })
          : [solidSpec(mesh, unknowns, request)]
      return inertialStep === undefined || density === undefined
        ? solids
        : [...solids, inertiaSpec(mesh, cells, density)]
    })
  })

  const elements = [...mesh.elementIds.filter((_, cell) => sectionOf[cell] < 0)]
  if (elements.length && !model.hasErrorsIn('parts', 'selections', 'sections')) {
    const which = elements.length === sectionOf.length ? 'the elements' : `elements ${listSome(elements)}`
    model.report.error(['sections'], `${which} have no material; add a section that gives them one`, { elements })
  }
  return { terms: terms.flat(), regions, materials: cellMaterials }
}
