import { figureOf, markup, type Content } from './html'

export interface Axis {
  title: string
  values: number[]
}

const [WIDTH, HEIGHT] = [340, 220]
const MARGIN = { left: 62, right: 14, top: 22, bottom: 38 }

/** Round numbers that enclose the values. */
function ticksFor(values: number[]): number[] {
  const [low, high] = [Math.min, Math.max].map((extreme) => values.reduce((a, b) => extreme(a, b)))
  const rough = (high - low > 1e-5 * Math.abs(high) ? high - low : Math.abs(high) || 1) / 4
  const power = 10 ** Math.floor(Math.log10(rough))
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= 0.99 * rough)!
  const first = Math.floor(low / step + 1e-6)
  return Array.from({ length: Math.max(Math.ceil(high / step - 1e-6) - first, 1) + 1 }, (_, k) => (first + k) * step)
}

/** A line through the points in their order, as SVG. */
export function chart(across: Axis, up: Axis): Content {
  const rows = [...across.values.keys()].filter(
    (k) => Number.isFinite(across.values[k]) && Number.isFinite(up.values[k]),
  )
  if (rows.length < 2) return undefined
  const [xTicks, yTicks] = [across, up].map(({ values }) => ticksFor(rows.map((k) => values[k])))
  const placing =
    (ticks: number[], from: number, to: number) =>
    (value: number): string =>
      (from + ((to - from) * (value - ticks[0])) / (ticks.at(-1)! - ticks[0])).toFixed(1)
  const [left, right, top, bottom] = [MARGIN.left, WIDTH - MARGIN.right, MARGIN.top, HEIGHT - MARGIN.bottom]
  const [x, y] = [placing(xTicks, left, right), placing(yTicks, bottom, top)]
  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${up.title} against ${across.title}">
${xTicks.map((tick) => markup`<path class="grid" d="M${x(tick)} ${top}V${bottom}"/><text x="${x(tick)}" y="${bottom + 14}" text-anchor="middle">${figureOf(tick)}</text>`)}
${yTicks.map((tick) => markup`<path class="grid" d="M${left} ${y(tick)}H${right}"/><text x="${left - 5}" y="${y(tick)}" dy="3" text-anchor="end">${figureOf(tick)}</text>`)}
<text x="${(left + right) / 2}" y="${HEIGHT - 6}" text-anchor="middle">${across.title}</text><text x="${left}" y="12">${up.title}</text>
<polyline points="${rows.map((k) => `${x(across.values[k])},${y(up.values[k])} `)}"/>
${rows.length <= 60 && rows.map((k) => markup`<circle cx="${x(across.values[k])}" cy="${y(up.values[k])}" r="2"/>`)}</svg>`
}
