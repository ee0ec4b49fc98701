import { determinant } from '../math/tensor'
import { largestMagnitude, radians } from '../math/vector'
import { Refusal } from '../problems'
import { LOADINGS, PointDriver, type DrivenMaterial } from './curves-driver'
import { CompiledMaterial, historySizeOf } from './laws/compiled-material'
import { MaterialPoint } from './laws/point'
import type { MaterialLaw } from './material'

export type LoadingName = keyof typeof LOADINGS

export interface CurveOptions {
  /** The range of stretch, which must hold 1; by default 0.5 to 3. Simple shear goes from 0 to `to` − 1. */
  from?: number
  to?: number
  /** Intervals over the whole range. */
  steps?: number
  /** Of the pull, in degrees from material axis 1 towards axis 2. */
  direction?: number
  /** Stretch per time, for materials with history. */
  rate?: number
}

export interface CurvePoint {
  /** For simple shear, the amount of shear. */
  stretch: number
  cauchy: number
  nominal: number
  /** F₂₂ and F₃₃. */
  lateral: [number, number]
  volumeRatio: number
  stable: boolean
}

export interface CurveEnd {
  stretch: number
  /** The energy ends there, as at Gent's limit; or the stress passes all reason; or the free faces find no balance. */
  cause: 'limit' | 'locks' | 'no-equilibrium'
}

export interface MaterialCurve {
  loading: LoadingName
  title: string
  /** By rising stretch. */
  points: CurvePoint[]
  /** Ranges of stretch that fail Drucker's condition, to within a step. */
  unstable: [number, number][]
  /** Where the curve stops short of the range. */
  ends: CurveEnd[]
}

/** A stress of this many shear moduli has no physical meaning, and would flatten any chart. */
const LOCKED = 1e5

/** A bulk modulus of this many others leaves only strains that keep the volume to the test of stability. */
const RIGID = 1e6

/** A maker of new, unstrained pieces of a material. */
export function piecesOfMaterial(law: MaterialLaw): () => DrivenMaterial {
  const compiled = new CompiledMaterial({ ...law, tangent: undefined }, 'finite')
  return () => {
    const [committed, trial] = [0, 1].map(() => new Float64Array(historySizeOf(law)))
    return {
      isIncompressible: law.isIncompressible,
      respond(point, timeStep) {
        Object.assign(point, { committed, trial, timeStep })
        point.motion.set(point.displacementGradient)
        compiled.respondInFull(point, true)
        if (!law.isIncompressible) return
        // Every loading leaves face 3 free, which settles the pressure.
        compiled.addMeanStress(
          point,
          -point.stress[2] / (1 + point.volumeChange),
          RIGID * largestMagnitude(point.tangent),
          true,
        )
      },
      commit: () => committed.set(trial),
    }
  }
}

/** Tension and compression each start from a `fresh` material. */
export function curveOf(fresh: () => DrivenMaterial, name: LoadingName, options: CurveOptions = {}): MaterialCurve {
  const { from = 0.5, to = 3, steps = 100, direction = 0, rate = 1 } = options
  if (!(from > 0 && from <= 1 && to >= 1 && to > from && to < Infinity))
    throw new Refusal('the range of stretch must be above 0, and hold 1')
  if (!(steps >= 1 && steps <= 10_000)) throw new Refusal('a curve has from 1 to 10,000 steps')
  const loading = LOADINGS[name]
  const [low, high] = loading.rest === 0 ? [0, to - 1] : [from, to]
  const [cos, sin] = [Math.cos(radians(direction)), Math.sin(radians(direction))]
  const [down, up] = [low, high].map((target) => {
    const point = new MaterialPoint()
    point.axes.set([cos, -sin, 0, sin, cos, 0])
    const count = Math.ceil((steps * Math.abs(target - loading.rest)) / (high - low) - 1e-9) || 0
    return branch(new PointDriver(fresh(), loading, point), target, count, rate)
  })
  const points = [...down.points.slice(1).reverse(), ...up.points]
  const unstable: [number, number][] = []
  points.forEach(({ stretch, stable }, k) => {
    if (stable) return
    if (k === 0 || points[k - 1].stable) unstable.push([stretch, stretch])
    unstable.at(-1)![1] = stretch
  })
  return {
    loading: name,
    title: loading.title,
    points,
    unstable,
    ends: [down.end, up.end].filter((end) => end !== undefined),
  }
}

function branch(
  driver: PointDriver,
  target: number,
  count: number,
  rate: number,
): { points: CurvePoint[]; end?: CurveEnd } {
  const {
    F,
    loading: { rest },
  } = driver
  const points: CurvePoint[] = []
  let shearModulus = 0
  for (let k = 0; k <= count; k++) {
    const stretch = k === 0 ? rest : rest + ((target - rest) * k) / count
    if (!driver.admits(stretch)) return { points, end: { stretch: limitBefore(driver, stretch), cause: 'limit' } }
    if (!driver.advance(stretch, Math.abs(stretch - rest) / rate))
      return { points, end: { stretch: driver.value, cause: 'no-equilibrium' } }
    shearModulus ||= driver.point.tangent[21] + driver.point.stress[0] / 2
    const stresses = driver.stresses()
    if (Math.abs(stresses.cauchy) > LOCKED * shearModulus) return { points, end: { stretch, cause: 'locks' } }
    points.push({ stretch, ...stresses, lateral: [F[4], F[8]], volumeRatio: determinant(F), stable: driver.isStable() })
  }
  return { points }
}

function limitBefore(driver: PointDriver, beyond: number): number {
  let within = driver.value
  for (let k = 0; k < 50; k++) {
    const middle = (within + beyond) / 2
    if (driver.admits(middle)) within = middle
    else beyond = middle
  }
  return within
}
