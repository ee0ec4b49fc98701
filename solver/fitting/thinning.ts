// The rows of a long test that a search works on.
import { largestMagnitude } from '../math/vector'
import type { TestData } from './kinds'

/** A test in time is integrated thousands of times over. */
const MOST_ROWS = { timed: 150, corners: 1500, other: 2000 }

/** Rows between which the stretch is straight in time to within `tolerance`, after Douglas and Peucker. Nothing if too many. */
function cornersOf(time: number[], stretch: number[], tolerance: number): number[] | undefined {
  const corners: number[] = []
  const spans = [[0, time.length - 1]]
  for (const [from, to] of spans) {
    const slope = time[to] > time[from] ? (stretch[to] - stretch[from]) / (time[to] - time[from]) : 0
    let [corner, most] = [0, tolerance]
    for (let row = from + 1; row < to; row++) {
      const miss = Math.abs(stretch[row] - stretch[from] - slope * (time[row] - time[from]))
      if (miss > most) [corner, most] = [row, miss]
    }
    if (!corner) continue
    if (corners.push(corner) > MOST_ROWS.corners) return undefined
    spans.push([from, corner], [corner, to])
  }
  return corners
}

export function keptRows({ time, stretch, stress }: TestData): number[] {
  const { length } = stretch
  const most = time ? MOST_ROWS.timed : MOST_ROWS.other
  if (length <= most) return [...stretch.keys()]
  const even = Array.from({ length: most }, (_, k) => Math.round((k * (length - 1)) / (most - 1)))
  if (!time) return even
  // Relaxation is quickest just after the peak.
  const peak = stress.map(Math.abs).indexOf(largestMagnitude(stress))
  const early = even.map((_, k) => peak + Math.floor(length ** (k / most)) - 1).filter((row) => row < length)
  // Even rows alone would miss a short ramp, and see cycles that are not there.
  let corners: number[] | undefined
  for (let tolerance = 0.05 * largestMagnitude(stretch.map((value) => value - 1)); !corners; tolerance *= 2)
    corners = cornersOf(time, stretch, tolerance)
  return [...new Set([...even, ...early, ...corners])].sort((a, b) => a - b)
}

export const withRows = (test: TestData, rows: number[]): TestData =>
  Object.fromEntries(
    Object.entries(test).map(([key, column]) => [key, Array.isArray(column) ? rows.map((row) => column[row]) : column]),
  ) as unknown as TestData
