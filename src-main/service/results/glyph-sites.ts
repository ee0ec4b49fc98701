import { norm, normalize, vectorAt } from '../../../solver/math/vector'
import { countingFrom, nodesOfCell } from '../../../solver/mesh/mesh'
import { FIELDS, type FieldDescription, type FieldName } from '../../../solver/model/fields'
import { InputError } from '../../../solver/problems'
import { cellCentres } from '../../../solver/results/component-arrays'
import { turnedBy } from '../../../solver/results/copies'
import { glyphSheet, principalGlyphs, spreadEvenly, type Glyph } from '../../../solver/results/glyphs'
import { RECORD, SheetBuilder, VALUE, type Sheet } from '../../../solver/results/sheet'
import { rangeOf, type Body } from './bodies'
import type { PictureRequest } from './requests'
import type { ResultsView } from './results-view'
import type { Section } from './section'

/** Glyphs of the modelled part, at a place that is a weighted sum of nodes. */
interface Place {
  cell: number
  nodes: ArrayLike<number>
  weights?: Float64Array
  glyphs: Glyph[]
}

interface Places {
  places: Place[]
  spacing: number
}

/** A reaction under this part of the largest is round-off. */
const NEGLIGIBLE = 1e-6

async function fibrePlaces({ results, shape }: ResultsView, request: PictureRequest, count: number): Promise<Places> {
  const { mesh, model, glyphPlaces, extent } = await shape()
  const { chosen, spacing } = glyphPlaces.get(`fibres ${count}`, () => {
    const cells = countingFrom(0, mesh.elementIds.length).filter((cell) => model.fibres.has(cell))
    return spreadEvenly(cellCentres(mesh, mesh.coordinates), cells, count, extent)
  })
  const positions = await results.positions(request.frame, request.scale)
  // The colours of one family would mislead on another.
  const family = FIELDS[request.field].shape === 'families' ? Number(request.component.split('-')[1]) - 1 : undefined
  const places = chosen.map((cell): Place => {
    const { weights, directions } = model.fibres.in(cell, positions)
    const shown = directions.filter((_, k) => k === (family ?? k))
    const glyphs = shown.map((direction): Glyph => ({ form: 'rod', vector: normalize(direction) }))
    return { cell, nodes: nodesOfCell(mesh, cell), weights, glyphs }
  })
  return { places, spacing }
}

async function fieldPlaces(
  view: ResultsView,
  request: PictureRequest,
  field: FieldName,
  count: number,
): Promise<Places> {
  const stored = view.results.fields.find(({ name }) => name === field)
  const { shape, nodal }: Partial<FieldDescription> = stored ? FIELDS[field] : {}
  if (shape !== 'vector' && shape !== 'tensor') throw InputError.at('results', `"${field}" has no directions to draw`)
  const { mesh, glyphPlaces, extent } = await view.shape()
  const where = stored!.perElement ? 'cells' : 'points'
  const values = await view.results.read(request.frame, field, where)
  const glyphsAt = (index: number): Glyph[] =>
    shape === 'vector'
      ? [{ form: 'arrow', vector: vectorAt(values, index) }]
      : principalGlyphs(values, index).filter((_, rank) => request.glyphs!.ranks.includes(rank))

  const every = (): Int32Array => countingFrom(0, values.length / stored!.width)
  function spread(): ReturnType<typeof spreadEvenly> {
    const positions = where === 'cells' ? cellCentres(mesh, mesh.coordinates) : mesh.coordinates
    const least = nodal === 'share' ? NEGLIGIBLE * Math.max(...(rangeOf([values]) ?? []).map(Math.abs)) : -1
    const candidates = every().filter((index) => norm(vectorAt(values, (index * stored!.width) / 3)) > least)
    return spreadEvenly(positions, candidates, count, extent)
  }
  // Which nodes have a reaction changes with the frame.
  const { chosen, spacing } = nodal === 'share' ? spread() : glyphPlaces.get(`${field} ${count}`, spread)
  if (where === 'cells') {
    return { spacing, places: chosen.map((cell) => ({ cell, nodes: nodesOfCell(mesh, cell), glyphs: glyphsAt(cell) })) }
  }
  const cellOfNode = new Int32Array(mesh.nodeIds.length)
  for (let cell = 0; cell < mesh.elementIds.length; cell++) {
    for (let k = mesh.cellStart[cell]; k < mesh.cellStart[cell + 1]; k++) cellOfNode[mesh.cellNodes[k]] = cell
  }
  return { spacing, places: chosen.map((node) => ({ cell: cellOfNode[node], nodes: [node], glyphs: glyphsAt(node) })) }
}

/** The longest glyph is as long as the gaps between them. Each has the colour of the contour at its place. */
export async function glyphsOf(
  view: ResultsView,
  request: PictureRequest,
  bodies: Body[],
  section: Section,
): Promise<Sheet> {
  const { field, size } = request.glyphs!
  const count = Math.ceil(request.glyphs!.count / bodies.length)
  const { places, spacing } = await (field
    ? fieldPlaces(view, request, field, count)
    : fibrePlaces(view, request, count))
  const [, longest] = rangeOf([places.flatMap(({ glyphs }) => glyphs.map(({ vector }) => norm(vector)))]) ?? [0, 0]
  const { shown } = (await view.shape()).without(request.hidden)
  const sites = bodies.flatMap(({ copy, records, values }) => {
    const centres = new SheetBuilder()
    return places.map(({ cell, nodes, weights, glyphs }) => {
      const vertex = centres.addVertex(cell)
      for (let a = 0; a < nodes.length; a++) centres.blend(vertex, weights?.[a] ?? 1 / nodes.length, records, nodes[a])
      const record = centres.records.slice(RECORD * vertex, RECORD * (vertex + 1))
      if (request.location === 'cells') record[VALUE] = values[cell]
      return { cell, record, glyphs: glyphs.map(({ form, vector }) => ({ form, vector: turnedBy(copy, vector) })) }
    })
  })
  return glyphSheet(
    sites.filter(({ cell, record }) => section.keeps(record) && (shown?.has(cell) ?? true)),
    (size * spacing) / longest,
  )
}
