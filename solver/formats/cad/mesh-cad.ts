import { mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { z } from 'zod'
import { prepare } from '../../analysis/prepare'
import { brief, InputError } from '../../problems'
import { MAX_DECK_BYTES } from '../deck/includes'
import { onDisk } from '../files'
import { readGmsh } from '../gmsh/read-gmsh'
import type { Imported } from '../meshes/imported-mesh'
import { enclosedVolume, formatStl, readStl } from '../stl/stl'
import { decodeText } from '../text'
import type { CadFormat } from './cad-formats'
import { runGmsh, type GmshOptions } from './run-gmsh'

export const meshingSchema = z.object({
  /** The longest edge, in mm. By default a tenth of the model's diagonal. */
  size: z.number().positive().optional(),
  /** Elements around a full circle; 0 for no refinement. */
  curvature: z.number().min(0).max(360).default(12),
  order: z.literal([1, 2]).default(2),
})

export type CadOptions = z.input<typeof meshingSchema> & GmshOptions

/** With no target unit, OpenCASCADE converts to mm; naming one fails for IGES. */
const OPEN_CASCADE = ['SetFactory("OpenCASCADE");', 'Geometry.OCCTargetUnit = "";']
/** Gives solids that touch a common face, and so common nodes. */
const BOND = ['solids[] = Volume{:};', 'If (#solids[] > 1)', 'BooleanFragments{ Volume{:}; Delete; }{}', 'EndIf']
const GEOMETRY: Record<CadFormat, string[]> = {
  step: [...OPEN_CASCADE, 'Merge "model.step";', ...BOND],
  brep: [...OPEN_CASCADE, 'Merge "model.brep";', ...BOND],
  iges: [
    ...OPEN_CASCADE,
    'Merge "model.iges";',
    // IGES often holds loose faces.
    'solids[] = Volume{:};',
    'If (#solids[] == 0)',
    'shell = newsl; Surface Loop(shell) = Surface{:} Using Sewing; Volume(1) = {shell};',
    'Recursive Delete { Surface{:}; }',
    'EndIf',
    ...BOND,
  ],
  stl: [
    'Merge "model.stl";',
    'ClassifySurfaces{40 * Pi / 180, 1, 1, Pi};',
    'CreateGeometry;',
    'Surface Loop(1) = Surface{:};',
    'Volume(1) = {1};',
  ],
}

/** Only fixed text and checked numbers: the user's file is copied under a name of ours. */
function scriptFor(format: CadFormat, options: CadOptions): string {
  const { data, error } = meshingSchema.safeParse(options)
  if (error) throw InputError.at(error.issues[0].path.join(), error.issues[0].message)
  const { size, curvature, order } = data
  return [
    ...GEOMETRY[format],
    ...(size ? [`Mesh.MeshSizeMax = ${size};`, `Mesh.MeshSizeFromPoints = 0;`] : []),
    // The curvature of facets is noise.
    `Mesh.MeshSizeFromCurvature = ${format === 'stl' ? 0 : curvature};`,
    `Mesh.ElementOrder = ${order};`,
    format === 'stl' ? 'Mesh.SecondOrderLinear = 1;' : `Mesh.HighOrderOptimize = ${order - 1};`,
    '',
  ].join('\n')
}

async function meshInFolder(content: Uint8Array | string, format: CadFormat, options: CadOptions): Promise<Buffer> {
  const script = scriptFor(format, options)
  const folder = await mkdtemp(join(tmpdir(), 'pliant-cad-'))
  try {
    await writeFile(join(folder, `model.${format}`), content)
    await writeFile(join(folder, 'model.geo'), script)
    await runGmsh(folder, ['model.geo', '-3', '-format', 'msh41', '-bin', '-o', 'model.msh'], options)
    if ((await stat(join(folder, 'model.msh'))).size > MAX_DECK_BYTES)
      throw InputError.at('', 'the mesh is too large; give a larger size')
    return await readFile(join(folder, 'model.msh'))
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}

/** Has Gmsh fill a CAD file's solids with tetrahedra. Each face and each solid becomes a selection. */
export async function meshCad(bytes: Uint8Array, format: CadFormat, options: CadOptions = {}): Promise<Imported> {
  const facets = format === 'stl' ? readStl(bytes) : undefined
  const enclosed = facets && enclosedVolume(facets)
  const content = facets
    ? formatStl(facets)
    : decodeText(bytes).replace(/[^\n -~]/g, (sign) => (sign < ' ' ? ' ' : '_'))
  const mesh = readGmsh(await onDisk('mesh the file', () => meshInFolder(content, format, options)), 2)
  if (format === 'stl' || format === 'brep') mesh.warn('this format has no units; its lengths are taken as mm')
  const { project, notes } = mesh.finish()
  if (enclosed !== undefined) {
    if (mesh.inner.size || mesh.loose.size)
      throw InputError.at('', 'Gmsh could not tell the inside of this surface; save each body in a file of its own')
    const { volume } = prepare(project)
    if (Math.abs(volume - enclosed) > 0.02 * enclosed)
      mesh.warn(`the mesh has a volume of ${brief(volume)}, and the surface ${brief(enclosed)}; try a smaller size`)
  } else if (mesh.inner.size) mesh.warn('solids that touch or overlap are bonded')
  return { project: { ...project, units: 'mm-N-MPa' }, notes }
}
