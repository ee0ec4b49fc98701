import { prepare, type Prepared, type Project } from '../../../solver'
import { Recent } from '../../../solver/math/recent'
import { cellOfFace, extentOf, type Mesh } from '../../../solver/mesh/mesh'
import { skinFaces } from '../../../solver/mesh/topology'
import { Fibres } from '../../../solver/results/fibres'
import { outlineEdges, type OutlineEdge } from '../../../solver/results/outline'
import type { Spot } from '../../../solver/results/point-samples'
import { piecesOf } from '../../../solver/results/result-mesh'
import { RECORD, type Sheet } from '../../../solver/results/sheet'
import { symmetryPlanes, type MirrorPlane } from '../../../solver/results/symmetry-planes'
import { curvedDivisions, Surface } from '../geometry/surface'
import { Shown } from './shown'

export type Range = [low: number, high: number]

/** Gives the sheet of some faces for any records of the nodes. */
export function skinOf(mesh: Mesh, faces: Int32Array): (records: Float32Array) => Sheet {
  const surface = new Surface(mesh, faces)
  const [triangles, edges] = [surface.connect('triangles'), surface.connect('edges')]
  const cells = surface.vertexFaces.map(cellOfFace)
  return (records) => ({ records: surface.fromPoints(records, RECORD), cells, triangles, edges })
}

interface ModelFacts {
  fibres: Fibres
  planes: MirrorPlane[]
  /** The cells of each section. */
  sections: Map<string, number[]>
}

function factsOf(mesh: Mesh, { model, selections, draft }: Prepared): ModelFacts {
  const { resultMesh, terms } = draft
  const sections = new Map<string, number[]>()
  model.each('sections', (section) =>
    sections.set(section.name, piecesOf(resultMesh, selections.on(section, 'elements'))),
  )
  return { fibres: new Fibres(mesh, terms, resultMesh.pieceStart), planes: symmetryPlanes(model, selections), sections }
}

/** What all frames of a run share. What takes long is worked out when it is first needed. */
export class ResultsShape {
  readonly extent: number
  readonly skin: (records: Float32Array) => Sheet
  /** Of the edges of quadratic cells, so that a section meets the skin. */
  readonly divisions: number
  readonly ranges = new Recent<Promise<Range | undefined>>(20_000)
  readonly spots = new Recent<(Spot | undefined)[]>(4)
  readonly glyphPlaces = new Recent<{ chosen: number[]; spacing: number }>(2)
  private readonly faces: Int32Array
  private edges?: OutlineEdge[]
  private readonly remainders = new Recent<ResultsShape>(2)
  private fromModel?: ModelFacts

  constructor(
    readonly mesh: Mesh,
    private readonly project: Project,
    /** Nothing if all is shown. */
    readonly shown?: Shown,
  ) {
    this.extent = extentOf(mesh)
    this.faces = skinFaces(mesh, shown?.cells)
    this.skin = skinOf(mesh, this.faces)
    this.divisions = curvedDivisions(this.faces.length)
  }

  get outline(): OutlineEdge[] {
    return (this.edges ??= outlineEdges(this.mesh, this.faces))
  }

  /** Of the model that gave the results, whatever has been edited since. */
  get model(): ModelFacts {
    return (this.fromModel ??= factsOf(this.mesh, prepare(this.project)))
  }

  /** What is left when some sections are hidden. */
  without(sections: string[]): ResultsShape {
    if (sections.length === 0) return this
    return this.remainders.get(JSON.stringify(sections), () => {
      const isHidden = new Uint8Array(this.mesh.elementIds.length)
      for (const [name, cells] of this.model.sections)
        for (const cell of cells) isHidden[cell] = +sections.includes(name)
      const rest = new ResultsShape(this.mesh, this.project, new Shown(this.mesh, (cell) => !isHidden[cell]))
      rest.fromModel = this.model
      return rest
    })
  }
}
