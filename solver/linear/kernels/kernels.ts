import { readFileSync } from 'node:fs'
import { builtFile } from '../../built-files'
import type { Multiply } from './native-blas'

export interface KernelMemory {
  readonly buffer: SharedArrayBuffer
  grow(pages: number): number
}

/** The part of the WebAssembly interface in use here; TypeScript declares it only along with the DOM. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum?: number; shared?: true }) => KernelMemory
  Module: new (bytes: Uint8Array) => object
  Instance: new (module: object, imports: object) => { exports: unknown }
}

/** The exports of `assembly/index.ts`. Addresses count bytes, and most calls act on the open front. */
export interface Kernels {
  placeScratch(address: number, capacity: number): number
  openFront(size: number, rows: number, columns: number, d: number, e: number, lower: number, upper: number): void
  clear(address: number, bytes: number): void
  move(target: number, source: number, bytes: number): void
  addChild(single: boolean, into: number, child: number, order: number, map: number, from: number, to: number): void
  factorPanel(single: boolean, first: number, summed: number, threshold: number): number
  update(single: boolean, blas: boolean, first: number, end: number, from: number, to: number): void
  solveForward(single: boolean, triangle: number, pivots: number, vector: number): void
  solveBackward(single: boolean, triangle: number, pivots: number, vector: number): void
}

/** One thread's access to a shared memory, at the size that the memory had when it was bound. */
export interface BoundMemory {
  readonly kernels: Kernels
  readonly int32: Int32Array
  readonly float32: Float32Array
  readonly float64: Float64Array
}

const PAGE_BYTES = 2 ** 16
export const MEMORY_LIMIT = 2 ** 32

let compiled: object | undefined

export function compileModule(name: string): object {
  return new WebAssembly.Module(readFileSync(builtFile(`kernels/${name}.wasm`)))
}

/** Compiled once and handed to the threads, which then share its optimized code. */
export function kernelModule(): object {
  return (compiled ??= compileModule('dense'))
}

/** Kernels with a memory for one thread. It never grows: that would detach its buffer, and slow every typed array. */
export function loadKernels<Exports>(name: string, bytes: number): { kernels: Exports; numbers: Float64Array } {
  const module = compileModule(name)
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) })
  const kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as Exports
  return { kernels, numbers: new Float64Array(memory.buffer) }
}

export function createMemory(): KernelMemory {
  return new WebAssembly.Memory({ initial: 1, maximum: MEMORY_LIMIT / PAGE_BYTES, shared: true })
}

export function growMemory(memory: KernelMemory, bytes: number): void {
  const pages = Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES)
  if (pages > 0) memory.grow(pages)
}

export function bindMemory(module: object, memory: KernelMemory, blas?: Multiply): BoundMemory {
  const { buffer } = memory
  function multiply(
    single: number,
    m: number,
    n: number,
    k: number,
    a: number,
    lda: number,
    b: number,
    ldb: number,
    c: number,
  ): void {
    const view = (address: number, length: number): Float32Array | Float64Array =>
      single ? new Float32Array(buffer, address >>> 0, length) : new Float64Array(buffer, address >>> 0, length)
    blas!(m, n, k, view(a, lda * (k - 1) + m), lda, view(b, ldb * (k - 1) + n), ldb, view(c, m * n))
  }
  return {
    kernels: new WebAssembly.Instance(module, { env: { memory }, 'blas-update': { multiply } }).exports as Kernels,
    int32: new Int32Array(buffer),
    float32: new Float32Array(buffer),
    float64: new Float64Array(buffer),
  }
}
