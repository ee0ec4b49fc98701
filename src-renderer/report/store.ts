import { defineStore } from 'pinia'
import { ref, watch } from 'vue'
import { useCharts } from '../charts/store'
import { download } from '../files/choose-file'
import { useProject } from '../project/store'
import { useContour } from '../results/contour'
import { paintPicture, pictureCanvas } from '../results/export/picture'
import { useRun } from '../run/store'
import { currentScene } from '../viewport/scene'
import { useWorkbench } from '../workbench/store'

interface Picture {
  caption: string
  base64: string
}

export const useReport = defineStore('report', () => {
  const project = useProject()
  const contour = useContour()
  const charts = useCharts()
  const run = useRun()
  const workbench = useWorkbench()
  const pictures = ref<Picture[]>([])

  // Pictures of an earlier run must not pass for those of this one.
  watch([() => project.link, () => run.running], () => (pictures.value = []))

  const hasView = (): boolean => workbench.mode === 'results' && !!contour.plot && !!currentScene.value

  async function presentView(): Promise<Picture> {
    await contour.settled()
    const canvas = pictureCanvas(1400)
    paintPicture(canvas)
    const { title, subtitle, caption } = contour.plot!
    return { caption: [title, subtitle, caption].filter(Boolean).join(', '), base64: canvas.toDataURL().split(',')[1] }
  }

  async function write(): Promise<void> {
    const nameOf = (key: string): string => charts.seriesOf(key)?.probe ?? key
    const drawn = charts.charts
      .filter(({ x, y }) => ![x, y].includes('point'))
      .map(({ x, y }): [string, string] => [nameOf(x), nameOf(y)])
    const shown = pictures.value.length || !hasView() ? pictures.value : [await presentView()]
    download(
      `${project.name}.html`,
      await project.link!.call('report', { pictures: shown, charts: drawn }),
      'text/html',
    )
  }

  return { pictures, hasView, write, addView: async () => void pictures.value.push(await presentView()) }
})
