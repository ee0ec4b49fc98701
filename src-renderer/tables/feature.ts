import type { Collection } from '../../solver/model/schema/project'
import type { Feature } from '../app/features'
import type { Command } from '../commands/command'
import { useProject } from '../project/store'
import { useWorkbench } from '../workbench/store'
import ParameterTable from './ParameterTable.vue'
import ScheduleTable from './ScheduleTable.vue'

export default (() => {
  const project = useProject()
  const workbench = useWorkbench()
  const isAt = (...collections: Collection[]): boolean =>
    workbench.mode === 'model' && collections.includes(workbench.place.collection!)

  const command = (panel: string, collection: Collection, title: string, place: number): Command => ({
    ...{ id: `view.${panel}`, title, menu: ['View', place] },
    enabled: () => project.id !== undefined,
    run() {
      workbench.select({ collection })
      workbench.showPanel(panel)
    },
  })

  workbench.offerPanel('schedule', () => isAt('steps', 'conditions') && (project.data.steps?.length ?? 0) > 1)

  return {
    drawerPanels: [
      {
        id: 'schedule',
        title: 'Schedule',
        order: 95,
        forEditing: true,
        component: ScheduleTable,
        when: () => isAt('steps', 'conditions'),
      },
      {
        id: 'parameters',
        title: 'Parameters',
        order: 95,
        forEditing: true,
        component: ParameterTable,
        when: () => isAt('parameters'),
      },
    ],
    commands: [
      command('schedule', 'steps', 'Table of steps and conditions', 14),
      command('parameters', 'parameters', 'Table of parameters', 15),
    ],
  }
}) satisfies Feature
