import { ArrowDownToLine, Hash } from '@lucide/vue'
import type { Component } from 'vue'
import type { Feature } from '../app/features'
import { useSetting } from '../app/session'
import type { Command } from '../commands/command'
import { useQuality } from '../meshing/quality'
import { useProject } from '../project/store'
import { useWorkbench } from '../workbench/store'
import MarksScene from './MarksScene.vue'
import MarkTools from './MarkTools.vue'

export default (() => {
  const project = useProject()
  const workbench = useWorkbench()
  const quality = useQuality()
  const inModel = (): boolean => project.id !== undefined && workbench.mode === 'model'

  function toggle(id: string, setting: string, what: string, icon: Component, place: number): Command {
    const isOn = useSetting(setting, true)
    return {
      ...{ id, icon, title: `Show or hide ${what}`, menu: ['View', place] },
      enabled: inModel,
      active: () => isOn.value,
      run: () => (isOn.value = !isOn.value),
    }
  }

  return {
    sceneItems: [{ component: MarksScene, when: () => inModel() && !quality.isShown }],
    viewportTools: [{ component: MarkTools, order: 30, when: inModel }],
    commands: [
      toggle('view.conditions', 'showConditions', 'supports and loads', ArrowDownToLine, 31),
      toggle('view.modelFibres', 'showModelFibres', "the model's fibres", Hash, 32),
    ],
  }
}) satisfies Feature
