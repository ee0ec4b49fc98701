const fibres = [
  { angle: 35, elevation: 10, k1: 2, k2: 1.5, dispersion: 0.1 },
  { angle: -60, k1: 1, k2: 3 },
]

export const STEEL_316L = {
  type: 'plastic',
  youngsModulus: 200_000,
  poissonsRatio: 0.3,
  yieldStress: 264,
  hardeningModulus: 1168,
}

const metal = { type: 'plastic', youngsModulus: 3, poissonsRatio: 0.3, yieldStress: 0.02 }
const alloy = {
  type: 'nitinol',
  austeniteModulus: 3,
  austenitePoissonsRatio: 0.3,
  martensiteModulus: 1.6,
  martensitePoissonsRatio: 0.36,
  transformationStrain: 0.04,
  loadingStart: 0.03,
  loadingEnd: 0.04,
  unloadingStart: 0.02,
  unloadingEnd: 0.012,
  compressionStart: 0.04,
}

/** Materials that flow or transform at strains of about 1 %. */
export const INELASTIC_MATERIALS = {
  'perfectly plastic': metal,
  'saturating and kinematic': {
    ...metal,
    hardeningModulus: 0.1,
    saturationStress: 0.05,
    saturationRate: 30,
    kinematicModulus: 0.2,
  },
  tabulated: {
    ...metal,
    hardening: [
      { plasticStrain: 0.01, stress: 0.021 },
      { plasticStrain: 0.012, stress: 0.04 },
      { plasticStrain: 0.08, stress: 0.05 },
    ],
  },
  nitinol: alloy,
  'nitinol that yields': {
    ...alloy,
    martensiteYield: [
      { stress: 0.042, strain: 0.066 },
      { stress: 0.06, strain: 0.15 },
    ],
  },
}

/** One of each material without history, with moduli near 1 so that no part hides another. */
export const ELASTIC_MATERIALS = {
  'linear elastic': { type: 'linear-elastic', youngsModulus: 3, poissonsRatio: 0.3 },
  'neo-Hooke, coupled': { type: 'coupled-neo-hooke', youngsModulus: 3, poissonsRatio: 0.3 },
  'St Venant–Kirchhoff': { type: 'st-venant-kirchhoff', youngsModulus: 3, poissonsRatio: 0.3 },
  'St Venant–Kirchhoff, anisotropic': {
    type: 'anisotropic-elastic',
    d1111: 4,
    d2222: 3,
    d3333: 2,
    d1212: 1,
    d1313: 0.8,
    d2323: 1.2,
    d1122: 1,
    d1112: 0.3,
  },
  polynomial: {
    type: 'polynomial',
    terms: [
      { c: 0.5, i: 1 },
      { c: 0.1, i: 1, j: 1 },
    ],
    kappa: 5,
    bulk4: 3,
  },
  'neo-Hooke': { type: 'neo-hooke', mu: 1, kappa: 5 },
  'Mooney–Rivlin': { type: 'mooney-rivlin', c10: 0.4, c01: 0.2, kappa: 5, volumetric: 'logarithmic' },
  Gent: { type: 'gent', mu: 1, jm: 6, kappa: 5, volumetric: 'simo-taylor' },
  Yeoh: { type: 'yeoh', c10: 0.5, c20: -0.05, c30: 0.02, kappa: 5 },
  'Arruda–Boyce': { type: 'arruda-boyce', mu: 1, chainLinks: 4, kappa: 5 },
  'Arruda–Boyce, full': { type: 'arruda-boyce', mu: 1, chainLinks: 4, kappa: 5, invariants: 'full' },
  Ogden: {
    type: 'ogden',
    terms: [
      { mu: 0.6, alpha: 1.3 },
      { mu: 0.1, alpha: 5 },
      { mu: -0.1, alpha: -2 },
    ],
    kappa: 5,
  },
  'neo-Hooke, ln J': { type: 'log-neo-hooke', mu: 1, kappa: 5 },
  'Arruda–Boyce, Langevin': { type: 'langevin-arruda-boyce', mu: 1, lockingStretch: 2, kappa: 5 },
  'Ogden’s volumetric energy': { type: 'neo-hooke', mu: 1, kappa: 5, volumetric: 'ogden', beta: -2 },
  'Hartmann–Neff': { type: 'neo-hooke', mu: 1, kappa: 5, volumetric: 'hartmann-neff', beta: 4 },
  'your own': {
    type: 'own',
    energy: `(lambda1^3 + lambda2^3 + lambda3^3 - 3) / 3 - log(J) + 2 * (J - 1)^2 + 0.1 * (I2bar - 3)
      + 0.3 * (I5 - 1)^2 + 0.2 * (I4bar_2 - 1)^2 + 0.4 * (I8 - 0.5)^2 + 0.1 * (I7bar - 1)^2`,
    fibres: [{ angle: 20 }, { angle: 80 }],
  },
  'Holzapfel–Ogden': { type: 'holzapfel-ogden', a: 1, b: 2, af: 2, bf: 1, as: 0.5, bs: 0, afs: 0.3, bfs: 4, kappa: 5 },
  Guccione: { type: 'guccione', c: 1, bf: 4, bt: 1, bfs: 2, kappa: 5 },
  'Holzapfel, full': { type: 'holzapfel-gasser-ogden', mu: 1, kappa: 5, fibres },
  'Holzapfel, isochoric': { type: 'holzapfel-gasser-ogden', mu: 1, kappa: 5, fibres, invariants: 'isochoric' },
}
