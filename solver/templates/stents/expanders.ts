import { symmetries } from '../template'
import type { Piece } from './pieces'

export const EXPANDERS = {
  cylinder: 'Rigid cylinder',
  'balloon-displacement': 'Balloon, by its diameter',
  'balloon-pressure': 'Balloon, by its pressure',
}
export type Expander = keyof typeof EXPANDERS

/** Hoop fibres that bear 1 MPa at the full stretch, and next to nothing before. */
const FULL = { angle: 0, k1: '250 / (balloonStretch^2 - 1) / exp(12)', k2: '12 / (balloonStretch^2 - 1)^2' }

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
    layers: [{ name: 'film', thickness: '0.002 * balloonRadius', divisions: 1 }],
    hoopDivisions: 'ceil(radians(sectorAngle) * expandedDiameter / 4 / strutWidth)',
    axialDivisions: 'ceil(0.4 * length / strutWidth)',
  }
  const driven = { name: 'inflate', on: 'balloon.inner', amplitude: 'inflation' }
  return {
    parameters: [
      { name: 'balloonRadius', value: radius, quantity: 'length', description: 'Of the bore that it starts in' },
      { name: 'balloonStretch', value: `1.03 + ${growth} / balloonRadius / 0.97`, description: 'When it is full' },
    ],
    parts: [{ name: 'balloon', mesh: { type: 'tube', ...mesh }, touching: 'separate' }],
    materials: [
      {
        name: 'balloon',
        type: 'holzapfel-gasser-ogden',
        mu: 50,
        kappa: 50000,
        fibres: [{ angle: 90, k1: 10000, k2: 0.01 }, ...(expander === 'balloon-pressure' ? [FULL] : [])],
        source: 'A stand-in for a folded balloon: taut along its length, and soft around until it is full',
      },
    ],
    sections: [
      {
        name: 'balloon',
        on: 'balloon',
        material: 'balloon',
        frame: 'vessel',
        formulation: 'membrane',
        prestretch: { axis1: 1, axis2: 1.01 },
      },
    ],
    conditions: [
      ...symmetries('balloon', 'start', 'end', 'zMin', 'zMax').map((condition) => ({
        ...condition,
        name: `balloon ${condition.name}`,
      })),
      expander === 'balloon-pressure'
        ? { ...driven, type: 'pressure', value: 'balloonPressure' }
        : { ...driven, type: 'cylindrical-displacement', radial: `0.028 * balloonRadius + ${growth}` },
      { name: 'expander', type: 'contact', on: 'stent.inner', against: 'balloon.outer', steps },
    ],
  }
}
