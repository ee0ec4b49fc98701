import { compressibility, energyOf, isochoric, stiffening, sumOf, volumetricPart } from '../hyperelastic'
import { defineMaterial, ratio, stress, type ListParameter, type NumberParameter } from '../material'

const power = (title: string, invariant: string): NumberParameter =>
  ratio(title, { bounds: { atLeast: 0, atMost: 6, whole: true }, default: 0, description: `Of ${invariant} − 3.` })

const term = {
  c: stress('Cᵢⱼ', { bounds: {}, example: 0.5, description: 'Weight of the term.' }),
  i: power('Power i', 'Ī₁'),
  j: power('Power j', 'Ī₂'),
}

const terms: ListParameter<typeof term> = {
  kind: 'list',
  title: 'Terms',
  item: term,
  example: [{ c: 0.5, i: 1, j: 0 }],
}

/** Rivlin and Saunders (1951). The powers are written as products, whose derivatives are finite at no strain. */
export const polynomial = defineMaterial({
  name: 'polynomial',
  title: 'Polynomial',
  description: 'A series in both invariants, for fitted rubber. The shear modulus is 2 (C₁₀ + C₀₁).',
  equation: 'Ψ = Σ Cᵢⱼ (Ī₁ − 3)ⁱ (Ī₂ − 3)ʲ + U(J)',
  parameters: { terms, ...compressibility, ...stiffening },
  law(constants) {
    const summands = constants.terms.map(({ c, i, j }) =>
      energyOf(`c${' * (I1 - 3)'.repeat(i)}${' * (I2 - 3)'.repeat(j)}`, { c: i + j ? c : 0 }),
    )
    return {
      parts: [{ energy: isochoric(sumOf(summands)) }],
      ...volumetricPart(constants),
      linearizable: true,
    }
  },
})
