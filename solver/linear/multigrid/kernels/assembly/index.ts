// Entry points. `block-kernels.ts` declares them for TypeScript.
export { galerkinProduct, smoothInterpolation, transpose } from './products'
export { firstResidual, firstSweep, multiply, relax, sweep } from './sweeps'
