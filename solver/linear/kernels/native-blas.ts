// An installed BLAS, for the large products of a factorization. Whatever goes wrong here, the portable kernels serve.
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

type Foreign = (...args: unknown[]) => void

/** The part of koffi in use here. It is an optional dependency, so its own types may be missing. */
interface Koffi {
  load(name: string): { func(symbol: string, result: string, parameters: string[]): Foreign }
}

type Numbers = Float32Array | Float64Array

/** c = a bᵀ, where c has `rows` rows and no gaps. All three are stored by columns. */
export type Multiply = (
  rows: number,
  columns: number,
  depth: number,
  a: Numbers,
  aStride: number,
  b: Numbers,
  bStride: number,
  c: Numbers,
) => void

const LIBRARIES: Partial<Record<NodeJS.Platform, string[]>> = {
  linux: ['libopenblas.so.0', 'libmkl_rt.so.3', 'libmkl_rt.so.2', 'libmkl_rt.so'],
  darwin: ['/System/Library/Frameworks/Accelerate.framework/Accelerate'],
  win32: ['libopenblas.dll', 'openblas.dll', 'mkl_rt.3.dll', 'mkl_rt.2.dll'],
}
/** Each of our threads has a product of its own, so the library must not start more. */
const THREAD_SETTERS = ['openblas_set_num_threads', 'MKL_Set_Num_Threads']
const CBLAS = { columnMajor: 102, plain: 111, transposed: 112 }

const loaded = new Map<string, Multiply>()
let found: { name?: string } | undefined

/** For a library that `findBlas` has named. Each thread loads it for itself. */
export function loadBlas(name: string): Multiply {
  if (!loaded.has(name)) loaded.set(name, bind(name))
  return loaded.get(name)!
}

function bind(name: string): Multiply {
  const koffi: Koffi = createRequire(import.meta.url)('koffi')
  const library = koffi.load(name)
  const gemm = (symbol: string, real: string): Foreign =>
    library.func(symbol, 'void', [
      ...Array(6).fill('int'),
      real,
      'void *',
      'int',
      'void *',
      'int',
      real,
      'void *',
      'int',
    ])
  const [single, double] = [gemm('cblas_sgemm', 'float'), gemm('cblas_dgemm', 'double')]
  for (const setter of THREAD_SETTERS) {
    try {
      library.func(setter, 'void', ['int'])(1)
    } catch {
      // It belongs to another library.
    }
  }
  return (rows, columns, depth, a, aStride, b, bStride, c) => {
    const { columnMajor, plain, transposed } = CBLAS
    const product = c instanceof Float32Array ? single : double
    product(columnMajor, plain, transposed, rows, columns, depth, 1, a, aStride, b, bStride, 0, c, rows)
  }
}

/** Whole numbers, whose product is exact in either precision, in sizes that leave every kind of edge. */
function multipliesRightly(multiply: Multiply): boolean {
  const [rows, columns, depth] = [131, 109, 77]
  return [Float32Array, Float64Array].every((Type) => {
    const [a, b] = [rows + 2, columns + 3].map((stride) => new Type(stride * depth).map((_, k) => ((k * k) % 13) - 6))
    const c = new Type(rows * columns).fill(NaN)
    multiply(rows, columns, depth, a, rows + 2, b, columns + 3, c)
    return c.every((value, at) => {
      let sum = 0
      for (let k = 0; k < depth; k++)
        sum += a[k * (rows + 2) + (at % rows)] * b[k * (columns + 3) + Math.floor(at / rows)]
      return value === sum
    })
  })
}

/** OpenBLAS takes a processor newer than itself for an old one, and then runs several times slower. */
export function openBlasCore(): string | undefined {
  const description = existsSync('/proc/cpuinfo') ? readFileSync('/proc/cpuinfo', 'latin1') : ''
  const flags = new Set(/^flags.*$/m.exec(description)?.[0].split(' '))
  if (['f', 'dq', 'cd', 'bw', 'vl'].every((part) => flags.has(`avx512${part}`))) return 'SkylakeX'
  return flags.has('avx2') && flags.has('fma') ? 'Haswell' : undefined
}

/** Libraries read these as they load. The user's own values stand, and programs started later see none of ours. */
function withSettings<Result>(work: () => Result): Result {
  const settings = { OPENBLAS_NUM_THREADS: '1', VECLIB_MAXIMUM_THREADS: '1', OPENBLAS_CORETYPE: openBlasCore() }
  const added = Object.entries(settings).filter(([key, value]) => value && !(key in process.env))
  for (const [key, value] of added) process.env[key] = value
  try {
    return work()
  } finally {
    for (const [key] of added) Reflect.deleteProperty(process.env, key)
  }
}

/** The first of the libraries that loads and passes its check. */
export function firstSoundBlas(names: string[]): string | undefined {
  return withSettings(() =>
    names.find((name) => {
      try {
        return multipliesRightly(loadBlas(name))
      } catch {
        return false
      }
    }),
  )
}

/** `PLIANT_BLAS` may name the library, or be `none`. */
export function findBlas(): string | undefined {
  const chosen = process.env.PLIANT_BLAS
  found ??= {
    name: chosen === 'none' ? undefined : firstSoundBlas(chosen ? [chosen] : (LIBRARIES[process.platform] ?? [])),
  }
  return found.name
}
