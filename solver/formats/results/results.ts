import { existsSync } from 'node:fs'
import { copyFile, readFile, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
// The entry for Node declares `require`, which clashes with the build's shim of it.
import { zipSync } from 'fflate/browser'
import type { Checkpoint } from '../../analysis/path'
import type { ProbeHeading, Summary } from '../../analysis/run-events'
import type { Mesh } from '../../mesh/mesh'
import { Recent } from '../../math/recent'
import { Z_AXIS } from '../../model/axial-frame'
import { componentLabels, FIELDS, type FieldName } from '../../model/fields'
import { asProject } from '../../model/migrations'
import type { Project } from '../../model/schema/project'
import { InputError } from '../../problems'
import { cellCentres, componentArray, isInvariant } from '../../results/component-arrays'
import { needsPlacement } from '../../results/components'
import { copiedField, ORIGINAL, type Copy } from '../../results/copies'
import { fileTrouble, onDisk } from '../files'
import { OwnVtu } from '../vtk/own-vtu'
import { formatPvd } from '../vtk/pvd'
import { parseHead, parseJournal, type Journal, type JournalRow } from './journal'
import { cellArrayName, FILES, frameFile } from './layout'
import { decodeRestart } from './restart-file'

export type Where = 'points' | 'cells'

type Values = Float32Array | Float64Array

export interface StoredField {
  name: FieldName
  width: number
  perElement: boolean
}

/** Whatever goes wrong in reading our own files, the user needs to hear which file it was. */
async function reading<T>(file: string, read: (file: string) => Promise<T>): Promise<T> {
  try {
    return await read(file)
  } catch (error) {
    if (error instanceof InputError) throw error
    throw InputError.at(file, `cannot be read (${fileTrouble(error) ?? (error as Error).message}); run the model again`)
  }
}

const readJson = (file: string): Promise<unknown> => reading(file, async () => JSON.parse(await readFile(file, 'utf8')))

/** A results folder as it was when it was opened. Arrays are read when they are asked for. */
export class Results {
  private loadedMesh?: Promise<Mesh>
  /** Enough for one picture, so that memory does not grow with the frames that have been seen. */
  private readonly arrays = new Recent<Promise<Values>>(6)

  private constructor(
    readonly folder: string,
    /** The model that gave these results. */
    readonly project: Project,
    readonly journal: Journal,
    readonly fields: StoredField[],
    /** There is none while the run goes on, or if it was killed. */
    readonly summary: Summary | undefined,
    readonly canResume: boolean,
  ) {}

  /** Nothing if the folder has no frame. */
  static async open(folder: string): Promise<Results | undefined> {
    const path = (key: keyof typeof FILES): string => join(folder, FILES[key])
    if (!existsSync(path('journal'))) return undefined
    const summary = existsSync(path('summary')) ? ((await readJson(path('summary'))) as Summary) : undefined
    const journal = await reading(path('journal'), async (file) => parseJournal(await readFile(file, 'utf8')))
    if (journal.rows.length === 0) return undefined
    const project = asProject(await readJson(path('model')))
    const { arrays } = await reading(join(folder, frameFile(0)), OwnVtu.open)
    const fields = (Object.keys(FIELDS) as FieldName[])
      .filter((name) => arrays.has(name))
      .map((name) => ({ name, width: arrays.get(name)!.width, perElement: arrays.has(cellArrayName(name)) }))
    return new Results(folder, project, journal, fields, summary, existsSync(path('restart')))
  }

  /** Frame 0 is the undeformed state. */
  get frames(): Omit<JournalRow, 'values'>[] {
    return this.journal.rows.map(({ values: _values, ...moment }) => moment)
  }

  /** A row for each frame. */
  get history(): { probes: ProbeHeading[]; rows: JournalRow[] } {
    return { probes: this.journal.head.probes, rows: this.journal.rows }
  }

  /** Points on a material boundary are repeated for each side. */
  mesh(): Promise<Mesh> {
    return (this.loadedMesh ??= this.inFrame(0, (vtu) => vtu.mesh()))
  }

  /** The array is shared with later callers, and must not be changed. */
  read(frame: number, field: FieldName, where: Where = 'points'): Promise<Values> {
    const name = where === 'cells' ? cellArrayName(field) : field
    return this.arrays.get(`${frame} ${name}`, () => this.inFrame(frame, (vtu) => vtu.read<Values>(name)))
  }

  /**
   * One number per point or cell; NaN where the field does not apply. See `componentLabels` for the names. A copy of a
   * symmetric part has the components of its own, mirrored or turned, vectors and tensors.
   */
  async component(
    frame: number,
    field: FieldName,
    component?: string,
    where: Where = 'points',
    copy: Copy = ORIGINAL,
  ): Promise<Float32Array> {
    const { width } = this.fields.find(({ name }) => name === field)!
    const name = component ?? Object.keys(componentLabels(field, width))[0]
    const [values, positions] = await Promise.all([
      this.read(frame, field, where),
      needsPlacement(name) ? this.placesOf(frame, field, where) : new Float64Array(0),
    ])
    return componentArray(
      field,
      width,
      name,
      isInvariant(name) ? values : copiedField(copy, values, FIELDS[field].shape),
      {
        frame: this.journal.head.frame ?? Z_AXIS,
        positions: copiedField(copy, positions, 'position'),
      },
    )
  }

  /** The frame of the state that a mode vibrates about. Any other frame is its own. */
  baseOf(frame: number): number {
    while (this.journal.rows[frame].mode) frame--
    return frame
  }

  /** Of the points, with the displacement of the frame's state times `scale`. */
  async positions(frame: number, scale = 1): Promise<Float64Array> {
    const [{ coordinates }, displacement] = await Promise.all([
      this.mesh(),
      this.read(this.baseOf(frame), 'displacement'),
    ])
    const positions = new Float64Array(coordinates.length)
    for (let k = 0; k < positions.length; k++) positions[k] = coordinates[k] + scale * displacement[k]
    return positions
  }

  async checkpoint(): Promise<Checkpoint | undefined> {
    return this.canResume
      ? reading(join(this.folder, FILES.restart), async (file) => decodeRestart(await readFile(file)))
      : undefined
  }

  /** Writes a collection, and its frames beside it. Returns the files, the collection first. */
  exportVtk(pvdFile: string): Promise<string[]> {
    const stem = basename(pvdFile).replace(/\.pvd$/i, '')
    const targets = this.frames.map((_, k) => join(dirname(pvdFile), frameFile(k, stem)))
    return onDisk(`write ${pvdFile}`, async () => {
      for (const [k, target] of targets.entries()) await copyFile(join(this.folder, frameFile(k)), target)
      await this.requireUnreplaced()
      await writeFile(pvdFile, this.collection(stem))
      return [pvdFile, ...targets]
    })
  }

  /** The same files in one archive. */
  async zipVtk(stem: string): Promise<Uint8Array> {
    const files: Record<string, Uint8Array> = { [`${stem}.pvd`]: Buffer.from(this.collection(stem)) }
    for (const k of this.frames.keys())
      files[frameFile(k, stem)] = await reading(join(this.folder, frameFile(k)), (file) => readFile(file))
    await this.requireUnreplaced()
    // The frames are compressed already.
    return zipSync(files, { level: 0 })
  }

  private collection(stem: string): string {
    return formatPvd(this.frames.map(({ time }, k) => ({ time, file: frameFile(k, stem) })))
  }

  private inFrame<T>(frame: number, read: (vtu: OwnVtu) => Promise<T>): Promise<T> {
    return reading(join(this.folder, frameFile(frame)), async (file) => read(await OwnVtu.open(file))).finally(() =>
      this.requireUnreplaced(),
    )
  }

  /** Asked after reading, since a run replaces the journal before it writes a frame. */
  private async requireUnreplaced(): Promise<void> {
    const head = await reading(join(this.folder, FILES.journal), async (file) =>
      parseHead(await readFile(file, 'utf8')),
    )
    if (head.model !== this.journal.head.model)
      throw InputError.at(this.folder, 'another run has replaced these results; open them again')
  }

  /** Undeformed for a displacement and at small strain; the other fields live in the deformed body. */
  private async placesOf(frame: number, field: FieldName, where: Where): Promise<Float64Array> {
    const mesh = await this.mesh()
    const isMoved = this.journal.head.isFinite && field !== 'displacement'
    const positions = isMoved ? await this.positions(frame) : mesh.coordinates
    return where === 'points' ? positions : cellCentres(mesh, positions)
  }
}
