import type { Dialect } from '../../solver/formats/read-model'
import type { Feature } from '../app/features'
import { notify } from '../app/notices'
import { chooseFile } from '../files/choose-file'
import { useProject } from '../project/store'
import CadDialog from './CadDialog.vue'
import { pendingCad } from './pending-cad'
import { columnsOf } from './table-columns'
import TableTool from './TableTool.vue'

const EXPORTS: { kind: string; extension: string; dialect?: Dialect }[] = [
  { kind: 'Abaqus deck', extension: 'inp', dialect: 'abaqus' },
  { kind: 'CalculiX deck', extension: 'inp', dialect: 'calculix' },
  { kind: 'Gmsh mesh', extension: 'msh' },
  { kind: 'VTU mesh', extension: 'vtu' },
]

async function exportModel({ kind, extension, dialect }: (typeof EXPORTS)[number]): Promise<void> {
  const { name, link } = useProject()
  const request = { title: `Export ${kind}`, kind, extensions: [extension], name: `${name}.${extension}` }
  const file = await chooseFile({ purpose: 'save', ...request })
  if (!file) return
  const omitted = await link!.model('exportModel', { file, dialect })
  // A deck that lacks something still runs, so that notice stays until it is dismissed.
  if (omitted.length) notify(dialect ? 'error' : 'warning', `Wrote ${file}. Left out: ${omitted.join('; ')}`)
  else notify('success', `Wrote ${file}`)
}

export default (() => ({
  dialogs: [{ component: CadDialog, when: () => pendingCad.value !== undefined }],
  fieldTools: [{ component: TableTool, when: (schema) => columnsOf(schema) !== undefined }],
  commands: EXPORTS.map((format, index) => ({
    id: `file.export.${format.dialect ?? format.extension}`,
    title: `Export ${format.kind}…`,
    menu: ['File', 30 + index],
    enabled: () => useProject().id !== undefined,
    run: () => exportModel(format),
  })),
})) satisfies Feature
