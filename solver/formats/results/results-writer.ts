import { appendFile, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import type { Plan } from '../../analysis/prepare'
import type { Output } from '../../analysis/run'
import type { Summary } from '../../analysis/run-events'
import { firstCylindricalFrame } from '../../model/axial-frame'
import { FIELDS, type FieldName } from '../../model/fields'
import { InputError } from '../../problems'
import { derivedArrays } from '../../results/derived-arrays'
import type { FieldArrays } from '../../results/frame'
import { csvRows } from '../csv/write-csv'
import { digestOf } from '../files'
import { formatPvd } from '../vtk/pvd'
import { VtuWriter, type NamedArray } from '../vtk/vtu-writer'
import { journalLines, refuseNewer, RESULTS_VERSION, type JournalHead, type JournalRow } from './journal'
import { cellArrayName, FILES, frameFile, isOurs } from './layout'
import { encodeRestart } from './restart-file'

const TENSOR_LABELS = ['XX', 'YY', 'ZZ', 'XY', 'YZ', 'XZ']
/** The other fields are only ever looked at, and take half the room in single precision. */
const DOUBLE_PRECISION: FieldName[] = ['displacement', 'reaction', 'stress']
const SUMMED: FieldName[] = ['reaction', 'charge']

function namedArrays(fields: FieldArrays, where: 'points' | 'cells'): NamedArray[] {
  return (Object.entries(fields) as [FieldName, Float64Array][]).map(([name, values]) => ({
    name: where === 'cells' ? cellArrayName(name) : name,
    values: where === 'points' && DOUBLE_PRECISION.includes(name) ? values : new Float32Array(values),
    components: FIELDS[name].shape === 'tensor' ? TENSOR_LABELS : undefined,
    isSummed: SUMMED.includes(name),
  }))
}

/** Appends a run to its folder. A frame is listed only once it is whole, so a crash leaves a readable folder. */
export class ResultsWriter {
  private readonly head: JournalHead
  private readonly vtu: VtuWriter
  /** All that this run has written to the journal. */
  private journal = ''

  /** `rows` are those of an earlier run that this one goes on from. */
  constructor(
    private readonly folder: string,
    private readonly plan: Plan,
    private readonly rows: JournalRow[] = [],
  ) {
    const frame = firstCylindricalFrame(plan.model)
    this.head = {
      version: RESULTS_VERSION,
      probes: plan.probes.headings,
      isFinite: plan.model.settings.strain === 'finite',
      frame: frame && { origin: frame.origin, axis: frame.axis },
    }
    this.vtu = new VtuWriter(plan.resultMesh)
  }

  async begin(): Promise<void> {
    const { folder, head, rows } = this
    await mkdir(folder, { recursive: true })
    refuseNewer(await readFile(join(folder, FILES.journal), 'utf8').catch(() => ''))
    // The journal goes first: without it, what is left of the old run is no longer taken for results.
    const stale = rows.length ? [FILES.summary] : [FILES.journal, ...(await readdir(folder)).filter(isOurs)]
    for (const name of stale) await rm(join(folder, name), { force: true })
    const model = JSON.stringify(this.plan.model.project)
    await this.replace(FILES.model, model)
    head.model = digestOf(model)
    const header = ['step', 'time', ...head.probes.map(({ name }) => name)]
    await this.replace(
      FILES.history,
      csvRows([
        header,
        ...rows
          .slice(1)
          .filter(({ mode }) => !mode)
          .map((row) => this.historyRow(row)),
      ]),
    )
    this.journal = journalLines([head, ...rows])
    await this.replace(FILES.journal, this.journal)
  }

  /** Returns the number of the frame. */
  async add({ frame, probes, checkpoint }: Output): Promise<number> {
    const { folder, head, rows } = this
    const index = rows.length
    const derived = derivedArrays(frame, { ...head, coordinates: this.plan.resultMesh.coordinates })
    const pieces = await this.vtu.encode(
      [...namedArrays(frame.points, 'points'), ...derived],
      namedArrays(frame.cells, 'cells'),
    )
    await this.requireOwnFolder()
    await writeFile(join(folder, frameFile(index)), pieces)
    const row = {
      step: frame.step,
      time: frame.time,
      values: head.probes.map(({ name }) => probes[name]),
      ...(frame.mode && { mode: frame.mode }),
    }
    rows.push(row)
    const line = journalLines([row])
    await appendFile(join(folder, FILES.journal), line)
    this.journal += line
    if (index > 0 && !frame.mode) await appendFile(join(folder, FILES.history), csvRows([this.historyRow(row)]))
    await this.replace(FILES.collection, formatPvd(rows.map(({ time }, k) => ({ time, file: frameFile(k) }))))
    await this.replace(FILES.restart, encodeRestart(checkpoint))
    return index
  }

  async end(summary: Summary): Promise<void> {
    await this.requireOwnFolder()
    await this.replace(FILES.summary, `${JSON.stringify(summary, undefined, 2)}\n`)
    if (summary.status === 'converged') await rm(join(this.folder, FILES.restart), { force: true })
  }

  /** A later run takes the folder over. Unlike a lock, this leaves nothing for a killed run to block the next with. */
  private async requireOwnFolder(): Promise<void> {
    const journal = await readFile(join(this.folder, FILES.journal), 'utf8')
    // A full disk may have cut off a line of this run's own.
    if (journal.slice(0, journal.lastIndexOf('\n') + 1) !== this.journal)
      throw InputError.at('', `another run is writing to ${this.folder}; give each run a folder of its own`)
  }

  private historyRow({ step, time, values }: JournalRow): number[] {
    return [this.plan.steps.findIndex(({ name }) => name === step) + 1, time, ...values]
  }

  private replace(name: string, content: string | Buffer): Promise<void> {
    return writeFileAtomic(join(this.folder, name), content, { fsync: false })
  }
}
