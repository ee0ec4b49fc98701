import type { Deck, DeckMaterial, Inelasticity } from '../deck'

/** The fields of the project's material for elements that yield or transform, or nothing after an error. */
export function inelasticMaterial(
  deck: Deck,
  material: DeckMaterial,
  elements: number[],
): Inelasticity['constants'] | undefined {
  const { origin, constants } = material.inelasticity!
  const refuse = (message: string): undefined => void deck.notes.error(origin, message)
  const hooke = material.elasticity?.hooke
  if (!hooke) return refuse(`material ${material.name} needs *ELASTIC to yield or transform`)
  if (constants.type === 'plastic') return { ...hooke, ...constants }

  const nitinol = { austeniteModulus: hooke.youngsModulus, austenitePoissonsRatio: hooke.poissonsRatio, ...constants }
  if (!constants.loadingSlope && !constants.unloadingSlope) return nitinol
  const temperatures = new Set(
    elements.flatMap((element) => deck.nodesOf(element).map((node) => deck.temperatures.get(node))),
  )
  if (temperatures.has(undefined))
    deck.notes.warn(origin, 'nodes without an initial temperature are at 0 degrees, as in Abaqus')
  const [temperature, ...others] = new Set([...temperatures].map((value) => value ?? 0))
  if (others.length) return refuse('a superelastic section at more than one temperature is not supported')
  return { ...nitinol, temperature }
}
