import type { Feature } from '../app/features'
import { useProject } from '../project/store'
import { useWorkbench } from '../workbench/store'
import OmissionsInspector from './OmissionsInspector.vue'

export default (() => {
  const project = useProject()
  const workbench = useWorkbench()
  const when = (): boolean =>
    workbench.mode === 'model' && !workbench.place.collection && !!project.data.omissions?.length
  return { inspectorPanels: [{ component: OmissionsInspector, order: -10, when }] }
}) satisfies Feature
