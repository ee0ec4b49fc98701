import type { CheckedMaterial } from '../materials/checked-material'
import type { MaterialLaw } from '../materials/material'
import type { Selections } from '../mesh/selections'
import type { CheckedModel } from '../model/checked-model'
import { groupByShellAxis } from './bricks/thickness-direction'
import { cellCurrentsSpec } from './diffusion/cell-currents'
import { checkGroup } from './group-checks'
import { inertiaSpec } from './inertia'
import { groupElements, type ElementGroup } from './sections'
import { groupByThickness } from './solid/membrane-faces'
import { OwnNumbering, type Sharing } from './solid/own-unknowns'
import { smoothingDomains } from './solid/smoothing'
import type { SpecialElement } from './solid/solid-data'
import { solidSpec, type SolidRequest } from './solid/solid-spec'
import { isHierarchical } from './space/basis'
import { DirectedFunctions } from './space/directed-functions'
import { DomainMap } from './space/domain'
import { Space } from './space/space'
import type { TermSpec } from './term'
import { TISSUE, Unknowns } from './unknowns'

/** The elements of the sound sections. */
export interface Body {
  readonly groups: readonly ElementGroup[]
  readonly space: Space
  readonly unknowns: Unknowns
  readonly directed: DirectedFunctions
  readonly terms: TermSpec[]
  /** For each cell: its group's region, its material, and its volume with its depth and its true shape. */
  readonly regions: Int32Array
  readonly materials: (CheckedMaterial | undefined)[]
  readonly volumes: Float64Array
}

const sharingOf = ({ region, section }: ElementGroup): Sharing => ({
  dilation: region,
  pressure: section.pressureAcrossMaterials ? -1 : region,
})

/** With `volumeOver`, the volumetric energy has domains of its own (Tran, Martonová and Leyendecker, Table 1). */
function smoothedSets(
  space: Space,
  { cells, formulation, material }: ElementGroup,
  { over, volumeOver }: Extract<SpecialElement, { kind: 'smoothed' }>,
): Partial<SolidRequest>[] {
  if (!volumeOver) return smoothingDomains(space, cells, over)
  const { law } = material
  const parts = [
    { over, law: { ...law, volumetric: 0 }, traits: { part: 'shape', isStiffInBulk: false } },
    {
      over: volumeOver,
      law: { parts: [], volumetric: law.volumetric, linearizable: true },
      traits: { part: 'volume' },
    },
  ] as const
  return parts.flatMap((part) =>
    smoothingDomains(space, cells, part.over).map((set) => ({
      ...set,
      formulation: { ...formulation, ...part.traits },
      material: { ...material, law: part.law as MaterialLaw },
    })),
  )
}

/** The sets of blocks that a group's cells make, where that is not simply one block for each. */
function blockSets(space: Space, group: ElementGroup, all: readonly ElementGroup[]): Partial<SolidRequest>[] {
  const { cells, formulation } = group
  const { special } = formulation
  if (special?.kind === 'smoothed') return smoothedSets(space, group, special)
  if (special?.kind === 'solid-shell') {
    const stacked = all.flatMap((other) => (other.formulation.special?.kind === special.kind ? other.cells : []))
    const byAxis = groupByShellAxis(space, cells, stacked, group.section.thicknessDirection, group.frame)
    return [...byAxis].map(([axis, own]) => ({ cells: own, formulation: { ...formulation, axis } }))
  }
  if (special?.kind !== 'membrane') return [{}]
  const members = Int32Array.from(all.flatMap((other) => (other.index === group.index ? other.cells : []))).sort()
  return [...groupByThickness(space.mesh, members, cells)].map(([axis, own]) => {
    const count = (direction: number): number => (direction === axis ? 1 : 2)
    return { cells: own, formulation: { ...formulation, gaussPoints: [count(0), count(1), count(2)] } }
  })
}

function trueVolumes(space: Space, groups: readonly ElementGroup[], ofNodes: Float64Array): Float64Array {
  const volumes = ofNodes.slice()
  for (const { cells, formulation } of groups) {
    if (!formulation.depth && !isHierarchical(formulation.enrichment)) continue
    for (const cell of cells) volumes[cell] = 0
    const map = new DomainMap(space.domainOf('elements', cells, [5, 5, 5]), space.mesh)
    map.forEachPoint((_, volume, block) => (volumes[cells[block]] += volume))
  }
  return volumes
}

/** `volumes` are those that the nodes of the cells give. */
export function buildBody(model: CheckedModel, selections: Selections, volumes: Float64Array): Body {
  const { mesh } = selections
  const { report } = model
  const chosen = groupElements(model, selections)
  const groups = chosen.filter((group) =>
    report.attempt(['sections', group.index], () => (checkGroup(mesh, group, chosen), true)),
  )
  const groupOf = new Array<ElementGroup | undefined>(volumes.length).fill(undefined)
  for (const group of groups) for (const cell of group.cells) groupOf[cell] = group
  const space = new Space(
    mesh,
    groupOf.map((group) => group?.formulation),
  )
  const unknowns = new Unknowns(space)
  const directed = new DirectedFunctions(space, unknowns)
  const continuous = groups.filter(({ formulation }) => formulation.mixed?.basis === 'corners')
  const numbering = new OwnNumbering(
    space,
    unknowns,
    directed,
    continuous.map((group) => ({ cells: group.cells, sharing: sharingOf(group) })),
  )

  function termsOf(group: ElementGroup): TermSpec[] {
    const { cells, formulation, material, frame, section } = group
    const whole = { cells, formulation, material, frame, theory: model.settings.strain, prestretch: section.prestretch }
    const solids = blockSets(space, group, groups).map((own) => {
      const request = { ...whole, ...own }
      return solidSpec(space, unknowns, request, numbering.of(request, sharingOf(group)))
    })
    const { medium } = material.law
    return [
      ...solids,
      ...(medium?.kind === 'excitation' ? [cellCurrentsSpec(space, cells, medium, unknowns.find(TISSUE)!)] : []),
      ...(group.needsMass ? [inertiaSpec(space, cells, material.density!)] : []),
    ]
  }

  return {
    groups,
    space,
    unknowns,
    directed,
    terms: groups.flatMap((group) => report.attempt(['sections', group.index], () => termsOf(group)) ?? []),
    regions: new Int32Array(volumes.length).map((_, cell) => groupOf[cell]?.region ?? 0),
    materials: groupOf.map((group) => group?.material),
    volumes: trueVolumes(space, groups, volumes),
  }
}
