import { symmetries } from '../template'
import type { Piece } from './pieces'

export const EXPANDERS = {
  cylinder: 'Rigid cylinder',
  'balloon-displacement': 'Balloon, by its diameter',
  'balloon-pressure': 'Balloon, by its pressure',
}
export type Expander = keyof typeof EXPANDERS

/** A contact named `expander` that opens the stent from `startDiameter` to `expandedDiameter`, on the amplitude `inflation`. */
export function expanderPiece(expander: Expander, startDiameter: string, steps: string[]): Piece {
  const radius = `${startDiameter} / 2 - strutThickness`
  const growth = `(expandedDiameter - ${startDiameter}) / 2`
  if (expander === 'cylinder') {
    return {
      conditions: [
        { name: 'expander', type: 'rigid-cylinder', on: 'stent.inner', radius, growth, amplitude: 'inflation', steps },
      ],
    }
  }
  const mesh = {
    innerRadius: '0.97 * balloonRadius',
    length: '0.6 * length',
    angle: 'sectorAngle',
    layers: [{ name: 'film', thickness: '0.02 * balloonRadius', divisions: 1 }],
    hoopDivisions: 'ceil(radians(sectorAngle) * expandedDiameter / 4 / strutWidth)',
    axialDivisions: 'ceil(0.4 * length / strutWidth)',
  }
  const driven = { name: 'inflate', on: 'balloon.inner', amplitude: 'inflation' }
  return {
    parameters: [
      { name: 'balloonRadius', value: radius, quantity: 'length', description: 'Of the bore that it starts in' },
      { name: 'balloonStretch', value: `1.01 + ${growth} / balloonRadius / 0.98`, description: 'When it is full' },
    ],
    parts: [{ name: 'balloon', mesh: { type: 'tube', ...mesh }, touching: 'separate' }],
    materials: [
      {
        name: 'balloon',
        type: 'gent',
        mu: 5,
        kappa: 5000,
        jm: `${expander === 'balloon-pressure' ? 1.05 : 3} * (balloonStretch - 1 / balloonStretch)^2`,
        source: 'A stand-in for a folded balloon: soft until it is full',
      },
    ],
    sections: [{ name: 'balloon', on: 'balloon', material: 'balloon', formulation: 'membrane' }],
    conditions: [
      ...symmetries('balloon', 'start', 'end', 'zMin', 'zMax').map((condition) => ({
        ...condition,
        name: `balloon ${condition.name}`,
      })),
      expander === 'balloon-pressure'
        ? { ...driven, type: 'pressure', value: 'balloonPressure' }
        : { ...driven, type: 'cylindrical-displacement', radial: `0.01 * balloonRadius + ${growth}` },
      { name: 'expander', type: 'contact', on: 'stent.inner', against: 'balloon.outer', steps },
    ],
  }
}
