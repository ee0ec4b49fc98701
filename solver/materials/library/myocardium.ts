import type { Expression } from '../../math/expression/parse'
import { UNIT_VECTORS } from '../../math/vector'
import { compressibility, energyOf, volumetricPart } from '../hyperelastic'
import { defineMaterial, ratio, stress, type EnergyPart, type NumberParameter } from '../material'
import { excitability, withExcitability } from './excitability'

const [FIBRE, SHEET] = UNIT_VECTORS
const stiffness = (title: string, example: number): NumberParameter =>
  stress(title, { bounds: { atLeast: 0 }, example })
const exponent = (title: string, example: number): NumberParameter => ratio(title, { bounds: { atLeast: 0 }, example })

/** a/(2b) (exp(b x) − 1), which tends to a x/2 as b vanishes. */
const exponential = (a: number, b: number, x: string): Expression =>
  energyOf(b ? `a / (2 * b) * expm1(b * (${x}))` : `a / 2 * (${x})`, { a, b })

/** Tran, Martonová and Leyendecker, eq. 20–22. */
export const holzapfelOgden = defineMaterial({
  name: 'holzapfel-ogden',
  title: 'Holzapfel–Ogden',
  description: 'Heart muscle, with its fibres along material axis 1 and its sheets along axis 2.',
  equation:
    'Ψ = w(a, b, Ī₁ − 3) + w(af, bf, (Ī₄f − 1)²) + w(as, bs, (Ī₄s − 1)²) + w(afs, bfs, Ī₈²) + U(J),  w(a, b, x) = a/(2b) (exp(bx) − 1)',
  parameters: {
    a: stress('Matrix stiffness a', { example: 0.001665 }),
    b: exponent('Matrix stiffening b', 1.237),
    af: stiffness('Fibre stiffness af', 0.007822),
    bf: exponent('Fibre stiffening bf', 0.008),
    as: stiffness('Sheet stiffness as', 0),
    bs: exponent('Sheet stiffening bs', 0),
    afs: stiffness('Shear stiffness afs', 0.001342),
    bfs: exponent('Shear stiffening bfs', 9.178),
    ...compressibility,
    kappa: { ...compressibility.kappa, example: 1 },
    tensionOnly: {
      kind: 'switch',
      title: 'Tension only',
      default: true,
      description: 'Fibres and sheets that also resist compression make a contraction several times smaller.',
    },
    ...excitability,
  },
  law(constants) {
    const { a, b, af, bf, as, bs, afs, bfs, tensionOnly } = constants
    // At rest they count as taut whatever the round-off, so that the first tangent has their stiffness.
    const strain = tensionOnly ? 'if(I4bar - 1 > -1e-12, (I4bar - 1)^2, 0)' : '(I4bar - 1)^2'
    const parts: EnergyPart[] = [{ energy: exponential(a, b, 'I1bar - 3') }]
    if (af) parts.push({ energy: exponential(af, bf, strain), fibre: FIBRE })
    if (as) parts.push({ energy: exponential(as, bs, strain), fibre: SHEET })
    if (afs) parts.push({ energy: exponential(afs, bfs, 'I8bar_12^2'), families: [FIBRE, SHEET] })
    const linearizable = !tensionOnly || !(af || as)
    return withExcitability(
      { parts, ...volumetricPart(constants), fibres: [FIBRE], isOriented: true, linearizable },
      constants,
    )
  },
})

const LOG_SHRINK = '(-2 / 3 * log1p(volumeChange))'
const normal = (strain: string): string => `(exp${LOG_SHRINK} * ${strain} + expm1${LOG_SHRINK} / 2)^2`
const shear = (strain: string): string => `2 * (exp${LOG_SHRINK} * ${strain})^2`

/** Guccione, Costa and McCulloch's law as Land et al. (2015) use it, in the isochoric Green strain. */
export const guccione = defineMaterial({
  name: 'guccione',
  title: 'Guccione',
  description: 'Heart muscle that is transversely isotropic about material axis 1.',
  equation: 'Ψ = C/2 (exp Q − 1) + U(J),  Q = bf Ē₁₁² + bt (Ē₂₂² + Ē₃₃² + 2Ē₂₃²) + 2 bfs (Ē₁₂² + Ē₁₃²)',
  parameters: {
    c: stress('Stiffness C', { example: 0.002 }),
    bf: ratio('Along the fibres bf', { example: 8 }),
    bt: ratio('Across the fibres bt', { example: 2 }),
    bfs: ratio('In shear bfs', { example: 4 }),
    ...compressibility,
    kappa: { ...compressibility.kappa, example: 1 },
    ...excitability,
  },
  law(constants) {
    const across = `${normal('E22')} + ${normal('E33')} + ${shear('E23')}`
    const Q = `bf * ${normal('E11')} + bt * (${across}) + bfs * (${shear('E12')} + ${shear('E13')})`
    const parts = [{ energy: energyOf(`c / 2 * expm1(${Q})`, constants) }]
    return withExcitability(
      { parts, ...volumetricPart(constants), fibres: [FIBRE], isOriented: true, linearizable: true },
      constants,
    )
  },
})
