import { notify } from '../../app/notices'
import { session } from '../../app/session'
import { counted } from '../../controls/format'
import { chooseFile, download } from '../../files/choose-file'
import { useProject } from '../../project/store'

export async function exportVtk(): Promise<void> {
  const { name, link } = useProject()
  if (!session.desktop) {
    const zip = await link!.results('zipVtk', { name })
    return download(`${name}-vtk.zip`, zip as Uint8Array<ArrayBuffer>, 'application/zip')
  }
  const request = { title: 'Export VTK', kind: 'ParaView collections', extensions: ['pvd'], name: `${name}.pvd` }
  const file = await chooseFile({ purpose: 'save', ...request })
  if (!file) return
  const files = await link!.results('exportVtk', { file })
  notify('success', `Wrote ${file} and its ${counted(files.length - 1, 'frame')}`)
}
