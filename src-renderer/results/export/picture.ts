import { FONT, useTheme } from '../../app/theme'
import { download } from '../../files/choose-file'
import { useProject } from '../../project/store'
import { lensOf } from '../../viewport/lens'
import { currentScene } from '../../viewport/scene'
import { cssStops } from '../colour-map'
import { useContour } from '../contour'
import { useDisplay } from '../display'
import { currentLabels, legendOf } from '../labels'

type Context = CanvasRenderingContext2D

const [MARGIN, LINE] = [12, 18]

/** The shape of the view, about this many pixels wide. Video codecs want even sides. */
export function pictureCanvas(width: number): HTMLCanvasElement {
  const lens = lensOf(currentScene.value!)
  const even = (size: number): number => 2 * Math.round(size / 2)
  return Object.assign(document.createElement('canvas'), {
    width: even(width),
    height: even((width * lens.height) / lens.width),
  })
}

function card(context: Context, x: number, y: number, width: number, height: number): void {
  const { panel, line } = useTheme().palette
  Object.assign(context, { fillStyle: panel, strokeStyle: line, lineWidth: 1 })
  context.beginPath()
  context.roundRect(x, y, width, height, 5)
  context.fill()
  context.stroke()
}

function write(context: Context, text: string, x: number, y: number, colour: 'text' | 'muted' = 'text'): void {
  context.fillStyle = useTheme().palette[colour]
  context.fillText(text, x, y)
}

function paintLegend(context: Context, right: number, most: number): void {
  const { style } = useDisplay()
  const { title, subtitle, ticks } = legendOf(useContour().plot!, style.bands)
  const widths = [title, subtitle, ...ticks.map((tick) => `000${tick}`)].map((text) => context.measureText(text).width)
  const width = 1.1 * Math.max(...widths) + 2 * MARGIN
  const [x, top, height] = [right - width, 2 * MARGIN + (subtitle ? 2.5 : 1.5) * LINE, Math.min(190, most)]
  card(context, x - MARGIN, MARGIN, width, top + height + 4)
  write(context, subtitle, x, 1.5 * MARGIN + 1.6 * LINE, 'muted')
  ticks.forEach((tick, k) => write(context, tick, x + 20, top + (height * k) / (ticks.length - 1)))
  const gradient = context.createLinearGradient(0, top + height, 0, top)
  for (const [place, colour] of cssStops(style)) gradient.addColorStop(place, colour)
  context.fillStyle = gradient
  if (ticks.length) context.fillRect(x, top, 12, height)
  context.font = `600 13px ${FONT}`
  write(context, title, x, 1.5 * MARGIN + 0.6 * LINE)
}

/** The scene with its labels, its caption and its legend. */
export function paintPicture(canvas: HTMLCanvasElement): void {
  const scene = currentScene.value!
  const lens = lensOf(scene)
  const context = canvas.getContext('2d')!
  context.reset()
  scene.copyTo(context)
  context.scale(canvas.width / lens.width, canvas.height / lens.height)
  Object.assign(context, { font: `12px ${FONT}`, textBaseline: 'middle' })

  for (const { name, text, x, y, isBelow } of currentLabels(lens)) {
    const { width } = context.measureText(`${name} ${text}`)
    const middle = y + (isBelow ? 20 : -20)
    card(context, x - width / 2 - 6, middle - 10, width + 12, 20)
    write(context, `${name} ${text}`, x - width / 2, middle)
    context.beginPath()
    context.arc(x, y, 4, 0, 2 * Math.PI)
    context.fill()
    context.stroke()
  }
  const { caption, request } = useContour().plot!
  write(
    context,
    request.scale === 1 ? caption : `${caption}, deformation × ${request.scale}`,
    MARGIN,
    lens.height - LINE,
    'muted',
  )
  paintLegend(context, lens.width, lens.height - 110)
}

export async function exportPng(): Promise<void> {
  await useContour().settled()
  const canvas = pictureCanvas(2400)
  paintPicture(canvas)
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))
  if (!blob) throw new Error('The picture could not be made. Free some memory and try again.')
  download(`${useProject().name}.png`, blob, 'image/png')
}
