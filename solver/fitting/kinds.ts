// What test data can be. The window shows these too.

export const ROLES = {
  time: 'Time',
  strain: 'Stretch or strain',
  strain2: 'Second stretch or strain',
  stress: 'Stress',
  stress2: 'Second stress',
}
export type Role = keyof typeof ROLES

/** With the columns of each, in their usual order. */
export const TEST_KINDS = {
  uniaxial: { title: 'Uniaxial', roles: ['strain', 'stress'] },
  equibiaxial: { title: 'Equibiaxial', roles: ['strain', 'stress'] },
  'pure-shear': { title: 'Pure shear', roles: ['strain', 'stress'] },
  biaxial: { title: 'Planar biaxial', roles: ['strain', 'strain2', 'stress', 'stress2'] },
  relaxation: { title: 'Relaxation', roles: ['time', 'strain', 'stress'] },
} satisfies Record<string, { title: string; roles: Role[] }>
export type TestKind = keyof typeof TEST_KINDS

export const STRAIN_MEASURES = {
  stretch: 'Stretch',
  engineering: 'Engineering strain',
  true: 'True (log) strain',
  green: 'Green strain',
}
export const STRESS_MEASURES = {
  nominal: 'Nominal stress',
  true: 'True (Cauchy) stress',
  second: 'Second Piola–Kirchhoff stress',
}
export type StrainMeasure = keyof typeof STRAIN_MEASURES
export type StressMeasure = keyof typeof STRESS_MEASURES

/** A test along material axis 1, in stretches and nominal stresses. A planar biaxial one has those along axis 2 as well. */
export interface TestData {
  kind: TestKind
  stretch: number[]
  stress: number[]
  stretch2?: number[]
  stress2?: number[]
  /** Of a relaxation test, which is uniaxial. The first stretch is applied at once, at the time 0. */
  time?: number[]
}
