import { z } from 'zod'
import { choice, number, size } from '../model/schema/fields'
import type { Project } from '../model/schema/project'
import { defineTemplate } from './template'

const FIBRES = { name: 'fibres', type: 'wall', innerAngle: 'helixAngle', outerAngle: '-helixAngle' } as const
const BEAT = { name: 'beat', type: 'transient', duration: 0.6, accuracy: 0.01 } as const

function ventricle(): Partial<Project> {
  const shape = {
    innerRadius: '0.35 * size',
    outerRadius: '0.5 * size',
    innerLength: '0.85 * size',
    outerLength: 'size',
    base: '0.25 * size',
  }
  return {
    parameters: [
      { name: 'cavityPressure', value: 0.001, quantity: 'stress', description: 'It stays the same through the beat' },
    ],
    parts: [
      { name: 'muscle', mesh: { type: 'ventricle', ...shape, arcDivisions: 2, longDivisions: 6, wallDivisions: 2 } },
    ],
    frames: [{ ...FIBRES, inner: 'muscle.inner', outer: 'muscle.outer' }],
    selections: [
      {
        name: 'apex',
        type: 'box',
        entity: 'elements',
        from: ['-size', '-size', '-2 * size'],
        to: ['size', 'size', '-0.5 * size'],
      },
    ],
    conditions: [
      { name: 'base', type: 'fixed', on: 'muscle.base' },
      { name: 'blood', type: 'pressure', on: 'muscle.inner', value: 'cavityPressure' },
      { name: 'pacemaker', type: 'stimulus', on: 'apex', start: 0.1, steps: ['beat'] },
    ],
    steps: [{ name: 'fill', type: 'static', duration: 0.1 }, BEAT],
    probes: [
      { name: 'cavityVolume', type: 'enclosed-volume', on: 'muscle.inner' },
      { name: 'ejectedShare', type: 'expression', value: '1 - cavityVolume / filledVolume' },
      { name: 'ejectionFraction', type: 'peak', of: 'ejectedShare' },
      { name: 'filledVolume', type: 'peak', of: 'cavityVolume' },
    ],
  }
}

function cube(): Partial<Project> {
  return {
    parts: [{ name: 'muscle', mesh: { type: 'block', size: ['size', 'size', 'size'], divisions: [6, 6, 6] } }],
    frames: [{ ...FIBRES, inner: 'muscle.zMin', outer: 'muscle.zMax', axis: [-1, 0, 0] }],
    selections: [
      {
        name: 'corner',
        type: 'box',
        entity: 'elements',
        from: [0, 0, 0],
        to: ['0.51 * size', '0.51 * size', '0.51 * size'],
      },
    ],
    conditions: [
      { name: 'clamp', type: 'fixed', on: 'muscle.yMax' },
      { name: 'pacemaker', type: 'stimulus', on: 'corner' },
    ],
    steps: [BEAT],
    probes: [
      { name: 'shortening', type: 'displacement', component: 'y', on: 'muscle.yMin' },
      { name: 'largestShortening', type: 'peak', of: 'shortening' },
    ],
  }
}

export const heartMuscle = defineTemplate({
  name: 'heart-muscle',
  title: 'Heart muscle',
  description: 'One beat: a stimulus starts a wave, and fibres that turn through the wall contract behind it.',
  questions: z.strictObject({
    shape: choice('Shape', { ventricle: 'A ventricle under pressure', cube: 'A cube, clamped on one face' }).prefault(
      'ventricle',
    ),
    size: size('Size', 20, { description: 'The width of the ventricle, or the edge of the cube.' }).prefault(20),
    helixAngle: number('Fibre angle inside', 'angle', {
      description: 'It turns to the opposite angle outside.',
    }).prefault(60),
    peakTension: number('Full active tension', 'stress', { above: 0 }).prefault(0.005),
    conductivity: number('Conductivity', 'diffusivity', { above: 0 }).prefault(1000),
  }),
  model({ shape }) {
    const { probes = [], ...setup } = shape === 'cube' ? cube() : ventricle()
    return {
      ...setup,
      materials: [
        {
          name: 'myocardium',
          type: 'holzapfel-ogden',
          ...{ a: 0.001665, b: 1.237, af: 0.007822, bf: 0.008, as: 0, bs: 0, afs: 0.001342, bfs: 9.178, kappa: 1 },
          ...{ activity: 'excitable', conductivity: 'conductivity', tensionPerPotential: 'peakTension / 100' },
          source: 'Passive constants: Tran, Martonová and Leyendecker',
        },
      ],
      sections: [{ name: 'muscle', on: 'muscle', material: 'myocardium', frame: 'fibres' }],
      probes: [
        ...probes,
        { name: 'meanPotential', type: 'field', field: 'membrane_potential', on: 'muscle' },
        { name: 'meanTension', type: 'field', field: 'active_tension', on: 'muscle' },
      ],
    }
  },
})
