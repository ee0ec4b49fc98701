import { bindMemory, compileModule, type BoundMemory, type KernelMemory } from '../../kernels/kernels'

/** The exports of `assembly/index.ts`. Matrices, vectors and sets are addresses in bytes; `[from, to)` are rows. */
export interface BlockKernels {
  multiply(matrix: number, from: number, to: number, x: number, base: number, result: number): void
  relax(matrix: number, inverses: number, from: number, to: number, x: number, result: number): void
  sweep(
    matrix: number,
    marks: number,
    inverses: number,
    from: number,
    to: number,
    b: number,
    old: number,
    x: number,
    upper: number,
  ): void
  finishResidual(matrix: number, marks: number, from: number, to: number, b: number, x: number, upper: number): void
  smoothInterpolation(
    matrix: number,
    inverses: number,
    tentative: number,
    result: number,
    from: number,
    to: number,
    weight: number,
    widest: number,
    set: number,
    capacity: number,
  ): void
  transpose(source: number, result: number, from: number, to: number): void
  galerkinProduct(
    restriction: number,
    matrix: number,
    interpolation: number,
    result: number,
    from: number,
    to: number,
    fineSet: number,
    coarseSet: number,
    capacity: number,
  ): void
}

export type BlockMemory = Omit<BoundMemory, 'kernels'> & { readonly kernels: BlockKernels }

let compiled: object | undefined

export function blockModule(): object {
  return (compiled ??= compileModule('blocks'))
}

export function bindBlockMemory(module: object, memory: KernelMemory): BlockMemory {
  return bindMemory(module, memory) as unknown as BlockMemory
}
