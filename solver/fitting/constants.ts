// The constants of a material that a fit can move.
import { MATERIALS } from '../materials/library'
import type { Bounds, MaterialDefinition, Parameters } from '../materials/material'
import { PROPERTIES } from '../materials/properties'
import type { Quantity } from '../math/quantities'
import type { MaterialEntry } from '../model/schema/materials'
import { InputError, type Path } from '../problems'

type Fields = Record<string, unknown>

export interface FitConstant {
  name: string
  /** A user's own constants have none. */
  quantity?: Quantity
  isOwn?: boolean
  bounds: Bounds
  value: number
  /** Whether it stays as it is unless it is freed. */
  isUsuallyFixed: boolean
  /** Where it stands in the material, with its sign there. Two mirrored fibre families share their constants. */
  places: [Path, number][]
}

/** Those that have an incompressible form. */
export const FITTABLE = MATERIALS.filter(({ parameters }) => 'volumetric' in parameters)

export function fittableNamed(type: string): MaterialDefinition {
  const definition = FITTABLE.find(({ name }) => name === type)
  if (definition) return definition
  throw InputError.at(
    `material "${type}"`,
    `cannot be fitted; these can: ${FITTABLE.map(({ name }) => name).join(', ')}`,
  )
}

function areMirrored(items: Fields[]): boolean {
  const [first, second] = items
  const isAlike = (key: string): boolean => first[key] === (key === 'angle' ? -Number(second[key]) : second[key])
  return items.length === 2 && 'k1' in first && Object.keys(first).every(isAlike)
}

function listed(
  parameters: Parameters,
  fields: Fields,
  places: (key: string) => FitConstant['places'],
  label: (key: string) => string,
): FitConstant[] {
  return Object.entries(parameters).flatMap(([key, parameter]) => {
    if (
      parameter.kind !== 'number' ||
      parameter.shownIf ||
      parameter.optional ||
      parameter.advanced ||
      parameter.bounds.whole
    )
      return []
    const isUsuallyFixed = ['elevation', 'dispersion'].includes(key) || (key === 'angle' && !('k1' in fields))
    return {
      name: label(key),
      quantity: parameter.quantity,
      bounds: parameter.bounds,
      value: fields[key] as number,
      isUsuallyFixed,
      places: places(key),
    }
  })
}

function ofList(list: string, item: Parameters, items: Fields[]): FitConstant[] {
  if (areMirrored(items))
    return listed(
      item,
      items[0],
      (key) => [
        [[list, 0, key], 1],
        [[list, 1, key], key === 'angle' ? -1 : 1],
      ],
      (key) => key,
    )
  return items.flatMap((fields, k) => {
    const places = (key: string): FitConstant['places'] => [[[list, k, key], 1]]
    if (list === 'constants')
      return {
        name: fields.name as string,
        isOwn: true,
        bounds: {},
        value: fields.value as number,
        isUsuallyFixed: false,
        places: places('value'),
      }
    return listed(item, fields, places, (key) => {
      if (key === 'c') return `c${fields.i}${fields.j}`
      return `${list === 'branches' && key === 'mu' ? 'muNeq' : key}${/\d$/.test(key) ? '_' : ''}${k + 1}`
    })
  })
}

/** Of a material whose defaults are filled in. Its viscous branches count only against a test in time. */
export function constantsOf(material: MaterialEntry, withBranches: boolean): FitConstant[] {
  const parameters: Parameters = {
    ...fittableNamed(material.type).parameters,
    ...(withBranches && { branches: PROPERTIES.branches }),
  }
  const lists = Object.entries(parameters).flatMap(([key, parameter]) =>
    parameter.kind === 'list' ? ofList(key, parameter.item, (material[key] ?? []) as Fields[]) : [],
  )
  return [
    ...listed(
      parameters,
      material,
      (key) => [[[key], 1]],
      (key) => key,
    ),
    ...lists,
  ]
}

export function withValues(material: MaterialEntry, constants: FitConstant[], values: number[]): MaterialEntry {
  const copy = structuredClone(material)
  constants.forEach(({ places }, k) => {
    for (const [path, sign] of places)
      path.slice(0, -1).reduce((owner: Fields, key) => owner[key] as Fields, copy)[path.at(-1)!] = sign * values[k]
  })
  return copy
}

const OGDEN_EXPONENTS = [2, -2, 5, 8, -4, 0.5]

/** A material of a type to start from. `terms` is the count of Ogden's, or the degree of a polynomial. */
export function startingMaterial(type: string, terms?: number): MaterialEntry {
  const { parameters, title } = fittableNamed(type)
  if (type === 'own') throw InputError.at('material "own"', 'your own material is fitted from the project that has it')
  const examples = Object.entries(parameters).flatMap(([key, parameter]) =>
    'example' in parameter && parameter.example !== undefined && !parameter.shownIf ? [[key, parameter.example]] : [],
  )
  const material: MaterialEntry = { name: title, type, ...Object.fromEntries(examples), volumetric: 'incompressible' }
  if (type === 'ogden')
    material.terms = OGDEN_EXPONENTS.slice(0, terms ?? 3).map((alpha) => ({ mu: 0.2 / alpha, alpha }))
  if (type === 'polynomial') {
    const degrees = Array.from({ length: terms ?? 2 }, (_, k) => k + 1)
    material.terms = degrees.flatMap((degree) =>
      Array.from({ length: degree + 1 }, (_, j) => ({ c: degree > 1 ? 0 : 0.1, i: degree - j, j })),
    )
  }
  return material
}

/** Branches whose times are spread evenly, in their logarithm, over those of the data. */
export function startingBranches(count: number, times: number[]): Fields[] {
  const later = times.filter((time) => time > 0)
  const [first, last] = [Math.min(...later), Math.max(...later)]
  return Array.from({ length: count }, (_, k) => ({
    mu: 1,
    relaxationTime: first * (last / first) ** ((k + 0.5) / count),
  }))
}
