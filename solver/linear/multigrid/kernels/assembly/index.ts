// Entry points. `block-kernels.ts` declares them for TypeScript.
export { galerkinProduct, smoothInterpolation, transpose } from './products'
export { finishResidual, multiply, relax, sweep } from './sweeps'
