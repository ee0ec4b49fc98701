import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction'
import vtkColorMaps from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction/ColorMaps'

type Range = [low: number, high: number]

/** The first three are perceptually uniform, and readable with any colour vision. */
export const COLOUR_MAPS = {
  Viridis: 'Viridis (matplotlib)',
  Plasma: 'Plasma (matplotlib)',
  Inferno: 'Inferno (matplotlib)',
  'Cool to warm': 'Cool to Warm',
  Rainbow: 'Blue to Red Rainbow',
}

export interface ColourStyle {
  map: keyof typeof COLOUR_MAPS
  /** Zero for smooth colours. */
  bands: number
}

export const DEFAULT_STYLE: ColourStyle = { map: 'Viridis', bands: 0 }

const SMOOTH_STOPS = 32
const NEUTRAL = [0.62, 0.64, 0.67, 1]

/** The range, opened up if it holds only round-off: a uniform field should look uniform. */
export function displayRange([low, high]: Range = [0, 0]): Range {
  const least = 1e-4 * Math.max(Math.abs(low), Math.abs(high))
  if (high - low > least) return [low, high]
  return least ? [low - 10 * least, high + 10 * least] : [0, 1]
}

/** Places from 0 to 1, each with its colour. The scene, the legend and exported pictures are all painted from these. */
function stopsOf({ map, bands }: ColourStyle): [number, number[]][] {
  const preset = vtkColorTransferFunction.newInstance()
  preset.applyColorMap(vtkColorMaps.getPresetByName(COLOUR_MAPS[map] ?? COLOUR_MAPS.Viridis))
  const [from, to] = preset.getMappingRange()
  function colourAt(place: number): number[] {
    const rgb = [0, 0, 0]
    preset.getColor(from + place * (to - from), rgb)
    return rgb
  }
  if (!bands) return Array.from({ length: SMOOTH_STOPS + 1 }, (_, k) => [k / SMOOTH_STOPS, colourAt(k / SMOOTH_STOPS)])
  return Array.from({ length: 2 * bands }, (_, k) => {
    const band = Math.floor(k / 2)
    return [(band + (k % 2) * 0.9999) / bands, colourAt(band / (bands - 1))]
  })
}

/** Values beyond the range have the colours of its ends. vtk.js interpolates truly only as far as `reach`. */
export function colourMap(range: Range, style = DEFAULT_STYLE, reach = range): vtkColorTransferFunction {
  const [low, high] = range
  const colours = vtkColorTransferFunction.newInstance()
  const stops = stopsOf(style).map(([place, rgb]) => [low + place * (high - low), ...rgb])
  if (reach[0] < low) stops.unshift(stops[0].with(0, reach[0]))
  if (reach[1] > high) stops.push(stops.at(-1)!.with(0, reach[1]))
  for (const [value, red, green, blue] of stops) colours.addRGBPoint(value, red, green, blue)
  colours.set({ nanColor: NEUTRAL })
  return colours
}

export const cssStops = (style: ColourStyle): [number, string][] =>
  stopsOf(style).map(([place, rgb]) => [place, `rgb(${rgb.map((part) => Math.round(255 * part)).join(' ')})`])

/** From the bottom up. */
export function cssGradient(style = DEFAULT_STYLE): string {
  return `linear-gradient(to top, ${cssStops(style).map(([place, colour]) => `${colour} ${100 * place}%`)})`
}
