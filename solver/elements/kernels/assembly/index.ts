// `kernels/cell-kernels.ts` declares these for TypeScript. Addresses count bytes, and matrices are stored row by row.
export { condense } from './condense'
export { addStiffness, mirror } from './stiffness'
