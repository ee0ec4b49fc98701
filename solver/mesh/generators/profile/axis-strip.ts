// Cells that meet the axis of a revolution in a point would be pyramids. So a strip along the axis is cut from the
// profile and filled with one row of cells, each with a whole edge on the axis, which turn into wedges.
import { between, type Point } from '../tiles'
import { curveBetween, partOf, perimeterOf, refuseAt, traced, type Curve } from './outline'
import { separation } from './plane'
import type { Quadrilateral } from './quadrilaterals'

export interface Stripped {
  /** What is left of the outline. */
  outline: Curve[]
  /** The strip's cell beside a piece of the remaining boundary, if that is a cut. Its last edge is on the axis. */
  cellBeside(piece: Curve): Quadrilateral | undefined
}

/** Where a curve that starts on the axis first reaches a radius. */
function shareAtRadius(curve: Curve, radius: number): number {
  let [low, high] = [0, 1 / 64]
  while (high < 1 && curve.at(high)[0] < radius) [low, high] = [high, high + 1 / 64]
  for (let k = 0; k < 60; k++) {
    const middle = (low + high) / 2
    if (curve.at(middle)[0] < radius) low = middle
    else high = middle
  }
  return high
}

export function stripAxis(given: Curve[], cellSize: number): Stripped {
  const tolerance = 1e-9 * perimeterOf(given)
  const touches = (point: Point): boolean => point[0] <= tolerance
  const isAxial = (curve: Curve): boolean => curve.sweep === 0 && touches(curve.at(0)) && touches(curve.at(1))
  let width = cellSize
  given.forEach((curve, k) => {
    const { index } = curve.side
    const radii = [...traced([curve]).map((piece) => piece.at(0)[0]), curve.at(1)[0]]
    if (Math.min(...radii) < -tolerance)
      refuseAt(index, 'the side from this corner reaches across the axis, to a negative radius')
    if (isAxial(curve)) return
    // The radii at which the side turns back, or ends, limit the strip.
    radii.forEach((radius, at) => {
      const isEnd = at === 0 || at === radii.length - 1
      if (radius > tolerance) {
        if (isEnd || (radius - radii[at - 1]) * (radii[at + 1] - radius) <= 0) width = Math.min(width, radius / 2)
      } else if (!isEnd || !isAxial(given.at(at === 0 ? k - 1 : (k + 1) % given.length)!)) {
        refuseAt(
          index,
          'the side from this corner touches the axis in a single point, where the solid would have no thickness',
        )
      }
    })
  })

  // Sides that follow each other along the axis become one.
  const sides = given.filter((curve, k) => !isAxial(curve) || !isAxial(given.at(k - 1)!))
  const [before, after] = [(k: number) => (k + sides.length - 1) % sides.length, (k: number) => (k + 1) % sides.length]
  sides.forEach((curve, k) => {
    if (isAxial(curve)) width = Math.min(width, separation(curve.at(0), sides[after(k)].at(0)) / 2)
  })
  const kept = sides.map((curve, k) => [
    isAxial(sides[before(k)]) ? shareAtRadius(curve, width) : 0,
    isAxial(sides[after(k)]) ? 1 - shareAtRadius(partOf(curve, 1, 0), width) : 1,
  ])
  const strips = new Map<Curve['side'], { cut: Curve; top: Curve; bottom: Curve }>()
  const outline = sides.map((curve, k) => {
    if (!isAxial(curve)) return partOf(curve, kept[k][0], kept[k][1])
    const [top, bottom] = [
      partOf(sides[before(k)], kept[before(k)][1], 1),
      partOf(sides[after(k)], 0, kept[after(k)][0]),
    ]
    const cut = curveBetween(top.at(0), bottom.at(1), 0, { index: curve.side.index })
    strips.set(cut.side, { cut, top, bottom })
    return cut
  })

  function cellBeside(piece: Curve): Quadrilateral | undefined {
    const strip = strips.get(piece.side)
    if (!strip) return undefined
    const { cut, top, bottom } = strip
    const [upper, lower] = [piece.at(0), piece.at(1)]
    const [first, last] = [upper, lower].map((point) => separation(cut.at(0), point) / cut.length)
    const onAxis = (share: number): Point => [0, between(top.at(1), bottom.at(0), share)[1]]
    return {
      corners: [onAxis(last), lower, upper, onAxis(first)],
      edges: [last > 1 - 1e-9 ? bottom : undefined, undefined, first < 1e-9 ? top : undefined, undefined],
    }
  }
  return { outline, cellBeside }
}
