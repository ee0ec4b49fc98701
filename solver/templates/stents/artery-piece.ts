import { choice, number, size } from '../../model/schema/fields'
import { symmetries } from '../template'
import { formula, preset, radialMotion, type Entry, type Piece, type Schedule } from './pieces'
import type { StentAnswers } from './stent-piece'

type Asked = ReturnType<ReturnType<typeof size>['prefault']>
type Numbers =
  | 'lumen'
  | 'wallThickness'
  | 'stenosis'
  | 'axialStretch'
  | 'openingAngle'
  | 'bloodPressure'
  | 'pulsePressure'
  | 'friction'
export type ArteryAnswers = Record<Numbers, number> & { vessel: 'none' | 'one-layer' | 'two-layers' }

export function arteryQuestions(
  lumen: number,
): Record<Numbers, Asked> & { vessel: ReturnType<ReturnType<typeof choice<ArteryAnswers['vessel']>>['prefault']> } {
  return {
    vessel: choice('Artery', { 'one-layer': 'One layer', 'two-layers': 'Media and adventitia', none: 'None' }).prefault(
      'one-layer',
    ),
    lumen: size('Diameter of the healthy lumen', lumen).prefault(lumen),
    wallThickness: size('Thickness of the wall', 0.3).prefault(0.3),
    stenosis: number('Stenosis', 'ratio', {
      atLeast: 0,
      atMost: 0.7,
      description: 'The share of the diameter that a plaque takes, all round.',
    }).prefault(0),
    axialStretch: number('Axial pre-stretch', 'ratio', { atLeast: 1, atMost: 2, advanced: true }).prefault(1),
    openingAngle: number('Opening angle', 'angle', {
      atLeast: 0,
      atMost: 270,
      advanced: true,
      description: 'The gap of a ring that is cut open, seen from its centre.',
    }).prefault(0),
    bloodPressure: number('Diastolic pressure', 'stress', {
      atLeast: 0,
      description: '80 mmHg is 0.0107 MPa.',
    }).prefault(0),
    pulsePressure: number('Pulse pressure', 'stress', {
      atLeast: 0,
      description: 'Above 0, a last step gives the strains for fatigue.',
    }).prefault(0),
    friction: number('Friction on the wall', 'ratio', { atLeast: 0, atMost: 1, advanced: true }).prefault(0.1),
  }
}

/**
 * The hoop stretch of a ring that has been closed from an open sector at constant volume (Chuong and Fung 1986), with the
 * middle of the wall as long as an axial stretch alone would leave it.
 */
const CLOSING = 'closing * sqrt(x^2 + y^2) / sqrt(closing * axialStretch * ((closing - 1) * midRadius^2 + x^2 + y^2))'

/** Cells per strut width along the wall, and cells through it. */
const FINENESS = { coarse: [0.6, 2], medium: [0.9, 4], fine: [1.5, 4] }

/** The stent meets the wall from step `touching` on. */
export function arteryPiece(answers: ArteryAnswers & StentAnswers, schedule: Schedule, touching: string): Piece {
  const { vessel, stenosis, axialStretch, openingAngle, bloodPressure, pulsePressure, fineness } = answers
  const [perWidth, through] = FINENESS[fineness]
  const tissues =
    vessel === 'one-layer'
      ? [preset('wall', /^Artery wall, compressible/)]
      : [preset('media', /media$/), preset('adventitia', /adventitia$/)]
  const layers = tissues.map(({ name }) => ({
    name,
    thickness: `wallThickness / ${tissues.length}`,
    divisions: through / tissues.length,
  }))
  const wall = {
    innerRadius: 'lumen / 2',
    length: '0.7 * length',
    angle: 'sectorAngle',
    layers,
    hoopDivisions: `ceil(${perWidth} * radians(sectorAngle) * lumen / 2 / strutWidth)`,
    axialDivisions: `ceil(${perWidth} * 0.7 * length / strutWidth)`,
  }
  const plaque = { stenosis: 'stenosis', length: '0.9 * length', centre: 0, eccentricity: 0, divisions: 2 }
  const isPrestretched = axialStretch !== 1 || openingAngle > 0
  const pressure = (name: string, value: string, steps: string[]): Entry<'conditions'> => ({
    name,
    type: 'pressure',
    on: 'artery.inner',
    value,
    steps,
  })
  return {
    parameters: isPrestretched
      ? [
          { name: 'closing', value: '360 / (360 - openingAngle)' },
          { name: 'midRadius', value: '(lumen + wallThickness) / 2', quantity: 'length' },
        ]
      : [],
    parts: [
      {
        name: 'artery',
        mesh: stenosis > 0 ? { type: 'artery', ...wall, plaque } : { type: 'tube', ...wall },
        touching: 'separate',
      },
    ],
    selections: [
      {
        name: 'throat',
        type: 'combination',
        operation: 'intersection',
        of: ['artery.inner', 'artery.zMin'],
        entity: 'nodes',
      },
    ],
    materials: [
      ...tissues,
      ...(stenosis > 0
        ? [{ name: 'plaque', type: 'neo-hooke', mu: 0.03, kappa: 3, source: 'A placeholder: plaques vary widely' }]
        : []),
    ],
    sections: [
      ...tissues.map(({ name }) => ({
        name,
        on: `artery.${name}`,
        material: name,
        frame: 'vessel',
        ...(isPrestretched && { prestretch: { axis1: CLOSING, axis2: 'axialStretch' } }),
      })),
      ...(stenosis > 0 ? [{ name: 'plaque', on: 'artery.plaque', material: 'plaque' }] : []),
    ],
    conditions: [
      ...symmetries('artery', 'start', 'end', 'zMin', 'zMax').map((condition) => ({
        ...condition,
        name: `artery ${condition.name}`,
      })),
      {
        name: 'wall',
        type: 'contact',
        on: 'stent.outer',
        against: 'artery.inner',
        friction: 'friction',
        steps: schedule.from(touching),
      },
      ...(bloodPressure > 0 ? [pressure('diastole', 'bloodPressure', schedule.names)] : []),
      ...(pulsePressure > 0 ? [pressure('pulse', 'pulsePressure', ['pulse'])] : []),
    ],
    probes: [
      formula('lumenDiameter', 'lumen * (1 - stenosis) + 2 * throatMotion', 'length'),
      formula('lumenGain', '2 * throatMotion', 'length'),
      { name: 'wallHoopStress', type: 'stress', component: 'hoop', on: 'artery', reduce: 'max' },
      { name: 'meanWallHoopStress', type: 'stress', component: 'hoop', on: 'artery', reduce: 'mean' },
      ...(pulsePressure > 0
        ? [
            {
              name: 'alternatingStrain',
              type: 'field',
              field: 'alternating_strain',
              on: 'stent',
              reduce: 'max',
            } as const,
          ]
        : []),
      radialMotion('throatMotion', 'throat'),
    ],
  }
}
