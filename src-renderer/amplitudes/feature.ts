import type { Feature } from '../app/features'
import { useWorkbench } from '../workbench/store'
import AmplitudeCurve from './AmplitudeCurve.vue'

export default (() => {
  const workbench = useWorkbench()
  const when = (): boolean =>
    workbench.mode === 'model' && workbench.place.collection === 'amplitudes' && !!workbench.item
  workbench.offerPanel('amplitude', () => when() && workbench.place)
  return {
    drawerPanels: [{ id: 'amplitude', title: 'Curve', order: 95, forEditing: true, component: AmplitudeCurve, when }],
  }
}) satisfies Feature
