import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction'
import vtkColorMaps from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction/ColorMaps'

/** Perceptually uniform, and readable with any colour vision. */
const PRESET = 'Viridis (matplotlib)'

/** The range, opened up if it holds only round-off: a uniform field should look uniform. */
export function displayRange([low, high]: [number, number] = [0, 0]): [number, number] {
  const least = 1e-4 * Math.max(Math.abs(low), Math.abs(high))
  if (high - low > least) return [low, high]
  return least ? [low - 10 * least, high + 10 * least] : [0, 1]
}

export function colourMap(range: [number, number]): vtkColorTransferFunction {
  const colours = vtkColorTransferFunction.newInstance()
  colours.applyColorMap(vtkColorMaps.getPresetByName(PRESET))
  colours.set({ nanColor: [0.62, 0.64, 0.67, 1] })
  colours.setMappingRange(...range)
  colours.updateRange()
  return colours
}

/** The same colours for CSS, from the bottom up. */
export function cssGradient(): string {
  const colours = colourMap([0, 1])
  const stops = Array.from({ length: 17 }, (_, index) => {
    const rgb = [0, 0, 0]
    colours.getColor(index / 16, rgb)
    return `rgb(${rgb.map((part) => Math.round(255 * part)).join(' ')})`
  })
  return `linear-gradient(to top, ${stops.join(', ')})`
}
