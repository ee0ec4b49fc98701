export const range = (from, to, count = 20) =>
  Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1))

/** `law` gives σ₁ − σ₃ from the three stretches. */
export function rubberData(kind, law, stretch) {
  const second = { uniaxial: (a) => a ** -0.5, equibiaxial: (a) => a, 'pure-shear': () => 1 }[kind]
  return { kind, stretch, stress: stretch.map((a) => law(a, second(a), 1 / a / second(a)) / a) }
}

export const gentData = (kind, mu, jm, stretch) =>
  rubberData(kind, (a, b, c) => (mu * (a * a - c * c)) / (1 - (a * a + b * b + c * c - 3) / jm), stretch)
