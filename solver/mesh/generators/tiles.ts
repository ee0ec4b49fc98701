import type { Names, Patch, Span } from './patch'

export type Point = readonly [number, number]

/** A structured piece of a plane figure. */
export interface Tile {
  ticks: [number[], number[]]
  at(u: number, v: number): Point
  /** Names of the sides: low u, high u, low v, high v. */
  sides: Names[]
  region?: string
  onAxis?: boolean
  isSlit?: boolean
}

export const between = (a: Point, b: Point, share: number): Point => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
]
export const polar = (radius: number, angle: number): Point => [radius * Math.cos(angle), radius * Math.sin(angle)]

/** Draws tiles out along z. A tile's region also names its share of each face across z, as in `centre.zMax`. */
export function extrude(tiles: Tile[], spans: Span[]): Patch[] {
  return spans.flatMap((span) =>
    tiles.map(({ ticks, at, sides, region, isSlit }): Patch => ({
      ticks: [...ticks, span.ticks],
      position(u, v, z) {
        const point = at(u, v)
        return [point[0], point[1], z]
      },
      sides: [...sides, ...[span.low, span.high].map((face) => [face, face && region && `${region}.${face}`])],
      region: [span.name, region],
      isSlit,
    })),
  )
}

/** Tiles as they are, for 2D cells. Nothing depends on the third parameter. */
export function flat(tiles: Tile[]): Patch[] {
  return tiles.map(({ ticks, at, sides, region, isSlit }) => ({
    ticks: [...ticks, [0, 1]],
    position: (u, v) => [...at(u, v), 0],
    sides,
    region,
    isSlit,
  }))
}

/** The tile that two spans cover. */
export function tileAcross(first: Span, second: Span, at: Tile['at']): Tile {
  return {
    ticks: [first.ticks, second.ticks],
    at,
    sides: [first.low, first.high, second.low, second.high],
    region: first.name ?? second.name,
  }
}

/** Turns tiles in radius and z about the z axis. */
export function revolve(tiles: Tile[], hoop: Span): Patch[] {
  return tiles.map(({ ticks, at, sides, onAxis }) => ({
    ticks: [...ticks, hoop.ticks],
    position(u, v, angle) {
      const point = at(u, v)
      return [point[0] * Math.cos(angle), point[0] * Math.sin(angle), point[1]]
    },
    sides: [...sides, hoop.low, hoop.high],
    onAxis,
  }))
}

/** What the sides of a quadrant's tiles are called: on its two axes, and at its far ends. */
export interface QuadrantNames {
  cuts: [x: Names, y: Names]
  ends: [x: string, y: string]
}

/** Reflects the tiles of the first quadrant into those that a portion covers. */
export function quadrants(portion: 'whole' | 'half' | 'quarter', tilesOf: (names: QuadrantNames) => Tile[]): Tile[] {
  const cuts: QuadrantNames['cuts'] = [
    portion === 'quarter' ? 'xCut' : undefined,
    portion === 'whole' ? undefined : 'yCut',
  ]
  return (cuts[1] ? [1] : [1, -1]).flatMap((ySign) =>
    (cuts[0] ? [1] : [1, -1]).flatMap((xSign) =>
      tilesOf({ cuts, ends: [xSign > 0 ? 'xMax' : 'xMin', ySign > 0 ? 'yMax' : 'yMin'] }).map((tile): Tile => ({
        ...tile,
        at(u, v) {
          const point = tile.at(u, v)
          return [xSign * point[0], ySign * point[1]]
        },
      })),
    ),
  )
}

/** A point given along and across the x axis (0) or the y axis (1). */
export const alongAxis = (axis: number, point: Point): Point => (axis ? [point[1], point[0]] : point)
