import { checkMaterial, type CheckedMaterial } from '../materials/checked-material'
import { CELL_TYPES, type CellType } from '../mesh/cell-types'
import { groupBy, idsOf } from '../mesh/mesh'
import type { Selections } from '../mesh/selections'
import { usualFrameOf } from '../model/axial-frame'
import type { CheckedModel } from '../model/checked-model'
import { AlreadyReported, atField } from '../model/report'
import type { Section } from '../model/schema/sections'
import { listSome, Refusal } from '../problems'
import { laminatedCells } from './bricks/thickness-direction'
import { chooseFormulation, type Choice } from './formulations/choose'
import { placeFrame, type PlacedFrame } from './material-axes'
import { planeWarnings } from './plane-warnings'

/** The cells of one type in one section, and their element. */
export interface ElementGroup extends Choice {
  readonly section: Section
  /** The section's place in the project. */
  readonly index: number
  readonly type: CellType
  readonly cells: number[]
  readonly material: CheckedMaterial
  readonly frame?: PlacedFrame
  /** A number that it shares with the groups of the same material and axes. */
  readonly region: number
  readonly needsMass: boolean
}

/** Gives each cell the element of its section, and reports cells with no section or with two. */
export function groupElements(model: CheckedModel, selections: Selections): ElementGroup[] {
  const { mesh } = selections
  const materials = model.each('materials', (entry, index) => {
    const material = checkMaterial(entry)
    for (const { path, message } of material.remarks) model.report.warn(['materials', index, ...path], message)
    return material
  })
  const sectionOf = new Int32Array(mesh.elementIds.length).fill(-1)
  const regionOf = new Map<string, number>()
  const materialNamed = new Map(materials.toReversed().map((material) => [material.name, material]))
  const usedMaterials = new Set(model.project.sections?.map(({ material }) => material))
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

  const hasDielectric = materials.some(({ name, law }) => usedMaterials.has(name) && law.electric !== undefined)
  const laminated = hasDielectric ? laminatedCells(mesh) : undefined

  function claim(section: Section, index: number): Int32Array {
    const cells = selections.on(section, 'elements')
    const taken = cells.filter((cell) => sectionOf[cell] >= 0)
    if (taken.length) {
      const elements = idsOf(mesh.elementIds, taken)
      const other = model.names('sections')[sectionOf[taken[0]]]
      throw new Refusal(`elements ${listSome(elements)} are in section "${other}" too`, { path: ['on'], elements })
    }
    for (const cell of cells) sectionOf[cell] = index
    return cells
  }

  function materialOf(section: Section, warn: (message: string) => void): CheckedMaterial {
    model.find('materials', section.material)
    const material = materialNamed.get(section.material)
    if (!material) throw new AlreadyReported()
    if (model.settings.strain === 'finite') return material
    if (material.law.electric !== undefined)
      throw new Refusal(`"${material.name}" is a dielectric, which needs finite strain`)
    if (material.law.medium) throw new Refusal(`"${material.name}" swells or contracts, which needs finite strain`)
    if (section.prestretch) throw new Refusal('a pre-stretch needs finite strain')
    if (!material.law.linearizable) {
      throw new Refusal(
        `"${material.name}" has tension-only fibres or an initial stress, which have no linear form; use finite strain`,
      )
    }
    if (!material.definition.linear) warn(`at small strain, "${material.name}" is Hooke's law with its initial moduli`)
    return material
  }

  const frames = model.each('frames', (frame) => placeFrame(frame, selections))
  function frameNamed(name: string): PlacedFrame {
    model.find('frames', name)
    const frame = frames.find((other) => other.name === name)
    if (!frame) throw new AlreadyReported()
    return frame
  }

  const groups = model.each('sections', (section, index) => {
    const warn = (message: string): void => model.report.warn(['sections', index], message)
    const members = claim(section, index)
    const material = atField('material', () => materialOf(section, warn))
    const frame =
      section.frame === undefined ? usualFrameOf(section) : atField('frame', () => frameNamed(section.frame!))
    planeWarnings(model, section, frame, mesh, members).forEach(warn)
    const key = JSON.stringify([section.material, section.frame, section.prestretch])
    const region = regionOf.get(key) ?? regionOf.size
    regionOf.set(key, region)
    const needsMass = inertialStep !== undefined && material.density !== undefined
    return [...groupBy(members, (cell) => CELL_TYPES[mesh.cellTypes[cell]])].map(([type, cells]) => {
      const isLaminate = 2 * cells.filter((cell) => laminated?.has(cell)).length > cells.length
      const choice = chooseFormulation({ section, type, material, theory: model.settings.strain, isLaminate })
      choice.warnings.forEach(warn)
      if (frame?.type === 'mesh' && type.family !== 'hexahedron' && type.family !== 'quadrilateral')
        warn(`"${frame.name}" follows the edges of ${type.name} cells, which turn from cell to cell; use another frame`)
      if (choice.name === 'smoothed-node' && needsMass)
        warn('node smoothing has spurious modes of low frequency; smooth over faces or edges for dynamics')
      if (choice.formulation.directed === 'fibre-rotation' && needsMass)
        warn(
          'fibre rotations give a wall of one layer of cells spurious modes of low frequency; use incompatible-modes for dynamics',
        )
      return { ...choice, section, index, type, cells, material, frame, region, needsMass }
    })
  })

  const elements = [...mesh.elementIds.filter((_, cell) => sectionOf[cell] < 0)]
  if (elements.length && !model.hasErrorsIn('parts', 'selections', 'sections')) {
    const which = elements.length === sectionOf.length ? 'the elements' : `elements ${listSome(elements)}`
    model.report.error(['sections'], `${which} have no material; add a section that gives them one`, { elements })
  }
  return groups.flat()
}
