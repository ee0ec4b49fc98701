// The unit that a column's heading names.

const FORCES = { N: 1, kN: 1e3, MN: 1e6, kgf: 9.80665, gf: 9.80665e-3, lbf: 4.4482216152605, dyn: 1e-5 }
const LENGTHS = { m: 1, cm: 1e-2, mm: 1e-3, µm: 1e-6, um: 1e-6, in: 0.0254, inch: 0.0254 }

const quotients = (above: object, below: object, power: 1 | 2): Record<string, number> =>
  Object.fromEntries(
    Object.entries(above).flatMap(([top, a]) =>
      Object.entries(below).map(([bottom, b]) => [`${top}/${bottom}${power === 2 ? 2 : ''}`, a / b ** power]),
    ),
  )

/** Older papers write a weight for the force that it exerts. */
const WEIGHTS = { kg: FORCES.kgf, g: FORCES.gf, lb: FORCES.lbf }

const UNITS = {
  stress: {
    ...quotients({ ...FORCES, ...WEIGHTS }, LENGTHS, 2),
    ...{ Pa: 1, hPa: 100, kPa: 1e3, MPa: 1e6, GPa: 1e9, 'N/mm2': 1e6, psi: 6894.757293168, ksi: 6894757.293168 },
    ...{ bar: 1e5, mbar: 100, atm: 101_325, Torr: 101_325 / 760, mmHg: 133.322387415, cmH2O: 98.0665, 'mN/mm2': 1e3 },
  },
  time: { s: 1, sec: 1, seconds: 1, ms: 1e-3, µs: 1e-6, min: 60, minutes: 60, h: 3600, hr: 3600, hours: 3600 },
  length: LENGTHS,
  force: FORCES,
  ratio: {
    ...quotients(LENGTHS, LENGTHS, 1),
    ...{ '': 1, '-': 1, '–': 1, '1': 1, '%': 1e-2, '‰': 1e-3, µε: 1e-6, microstrain: 1e-6 },
  },
} satisfies Record<string, Record<string, number>>
type UnitKind = keyof typeof UNITS

export const kindOfUnit = (unit?: string): UnitKind | undefined =>
  (Object.keys(UNITS) as UnitKind[]).find((kind) => unit !== undefined && Object.hasOwn(UNITS[kind], unit))

/** Nothing unless both are known, and of one kind. */
export function factorBetween(from: string, to: string): number | undefined {
  const kind = kindOfUnit(from)
  if (!kind || kind !== kindOfUnit(to)) return undefined
  const sizes: Record<string, number> = UNITS[kind]
  return sizes[from] / sizes[to]
}

const BY_LOWER_CASE = new Map(
  Object.values(UNITS).flatMap((kind) => Object.keys(kind).map((u) => [u.toLowerCase(), u])),
)

/** Headings come in capitals, or without any. Only milli and mega are told apart by them. */
const MILLI = /^m(Pa$|N\/(?!mm2$))/
const known = (text: string): string | undefined =>
  MILLI.test(text) ? undefined : BY_LOWER_CASE.get(text.toLowerCase())

/** One spelling for `N/m²`, `N / m^2` and `N·m⁻²`, and for the words that stand for a sign. */
const respelt = (heading: string): string =>
  heading
    .normalize('NFKC')
    .replaceAll('μ', 'µ')
    .replace(/N[ ·.*]?([cm]?m)\^?[-−]2/g, 'N/$12')
    .replace(/ ?\/ ?([cm]?m|in)\^?2/gi, '/$12')
    .replace(/(?<![a-z])(mm|cm) (?=Hg|H2O)/gi, '$1')
    .replace(/per ?cent(age)?|prozent|pourcent|(?<![a-z])pct(?![a-z])/gi, '%')
    .replace(/(kilo|mega|giga)?pascals?/gi, (_, prefix: string = '') => ` ${prefix.charAt(0).toUpperCase()}Pa`)
    // A condition of the test, as in `at 50 % humidity`.
    .replace(/\d ?% ?(?=\p{L})/gu, ' ')

/** A unit among other words. One that may as well be a word or a symbol counts only at the end, after a name. */
function amongWords(text: string): string | undefined {
  const words = text
    .replace(/%|‰|(?<=[a-z]{3})(kPa|[MG]Pa)\b/g, ' $& ')
    .split(/[\s_,;:]+/)
    .filter(Boolean)
    // As in `σ/MPa`, but not `1/s` or `kPa/s`.
    .flatMap((word) => {
      const [, name, rest] = /^([^/]*)\/(.+)$/.exec(word) ?? []
      return !rest || known(word) || (/^(%|1|.?Pa|mm)$/i.test(name) && known(name)) ? word : [name, rest]
    })
  const isPlain = (unit: string, k: number): boolean =>
    (kindOfUnit(unit) === 'stress' && unit !== 'bar') ||
    /^(%|‰|µε|microstrain)$|\//.test(unit) ||
    (k > 0 && k === words.length - 1 && /^(s|\p{L}{2,})$/u.test(unit) && unit !== 'in')
  return words
    .map((word) => (MILLI.test(word) ? word : known(word)))
    .findLast((unit, k) => unit && (MILLI.test(unit) || isPlain(unit, k)))
}

const BRACKETS = /[([{]([^()[\]{}]*)[)\]}]/g
/** What brackets hold besides units: a measure or an axis. */
const REMARK = /^(eng|nom|true|cauchy|log|green|compress|tens)|^([12]{1,2}|[xy]{1,2})$/i

/** A known unit wherever it stands, or else whatever is in brackets. */
export function unitIn(heading: string): string | undefined {
  const text = respelt(heading)
  const bracketed = [...text.matchAll(BRACKETS)].map(([, inside]) => inside.trim()).reverse()
  const found = [
    ...bracketed.map(known),
    amongWords(text.replace(BRACKETS, ' ')),
    // A number before the unit, as in `10^3 Pa`, makes it another.
    ...bracketed.filter((inside) => !/(^|[\s,x×*])\d/.test(inside)).map(amongWords),
  ].filter((unit) => unit !== undefined)
  // The 1 of `Stress (kPa) (1)` is an axis.
  const telling = found.find((unit) => !/^[-–1]?$/.test(unit))
  return telling ?? bracketed.find((inside) => known(inside) === undefined && !REMARK.test(inside)) ?? found[0]
}
