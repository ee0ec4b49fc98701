// What is written on the scene, in the window and in exported pictures alike.
import { add, scale, type Vector } from '../../solver/math/vector'
import type { Marker } from '../../src-main/service/api'
import { formatNumber } from '../controls/format'
import type { Lens } from '../viewport/lens'
import { displayRange } from './colour-map'
import { useContour, type Plot } from './contour'
import { useDisplay } from './display'
import { usePlayback } from './playback'
import { POINT_NAMES, usePoints } from './points'

export interface Legend {
  title: string
  subtitle: string
  /** From the top down; none if the field applies nowhere. */
  ticks: string[]
}

/** The values that the ends of the colours stand for. */
export const colourRange = ({ request, range }: Plot): [number, number] =>
  Array.isArray(request.range) ? request.range : displayRange(range)

export function legendOf(plot: Plot, bands: number): Legend {
  const [low, high] = colourRange(plot)
  const intervals = bands > 10 ? bands / 2 : bands || 5
  // Enough digits to tell neighbours apart.
  const digits = Math.max(3, 2 + Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low))))
  const ticks = Array.from({ length: plot.extremes ? intervals + 1 : 0 }, (_, k) => {
    const value = (high * (intervals - k) + low * k) / intervals
    const [least, most] = plot.extremes!
    const beyond = k === 0 && most.value > high ? '≥ ' : k === intervals && least.value < low ? '≤ ' : ''
    return beyond + formatNumber(Math.abs(value) < 1e-7 * (high - low) ? 0 : value, Math.min(digits, 12))
  })
  return { title: plot.title, subtitle: [plot.subtitle, plot.unit].filter(Boolean).join(', '), ticks }
}

export interface Label {
  name: string
  text: string
  x: number
  y: number
  /** The lower of a pair hangs below its point, so that they never cover each other. */
  isBelow: boolean
}

export const drawnPosition = ({ position, motion }: Marker): Vector => add(position, scale(motion, usePlayback().swing))

export function currentLabels(lens: Lens): Label[] {
  const pair = (names: string[], markers: (Marker | undefined)[] = []): Label[] =>
    markers
      .flatMap((marker, k) => {
        const pixel = marker && lens.pixelOf(drawnPosition(marker))
        return pixel ? [{ name: names[k], text: formatNumber(marker.value), x: pixel[0], y: pixel[1] }] : []
      })
      .sort((a, b) => a.y - b.y)
      .map((label, k) => ({ ...label, isBelow: k > 0 }))
  const extremes = useDisplay().markers ? useContour().plot?.extremes : []
  return [...pair(['Min', 'Max'], extremes), ...pair(POINT_NAMES, usePoints().markers)]
}
