/** A number for people to read. JSON turns NaN into null, so both come out as a dash. */
export function formatNumber(value: number | null | undefined, digits: number = 4): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return '–'
  const rounded = Number(value.toPrecision(digits))
  const size = Math.abs(rounded)
  const text = size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace('e+', 'e') : String(rounded)
  return text.replaceAll('-', '−')
}

export const withUnit = (text: string, unit: string): string => (unit && unit !== '°' ? `${text} ${unit}` : text + unit)

export const titleWithUnit = (title: string, unit: string): string => (unit ? `${title} (${unit})` : title)
