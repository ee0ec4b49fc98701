import { z } from 'zod'
import { BUILT_IN_PRESETS, materialFromPreset } from '../materials/presets'
import { number, size } from '../model/schema/fields'
import { defineTemplate, symmetries } from './template'

const preset = (name: string, title: string): ReturnType<typeof materialFromPreset> =>
  materialFromPreset(
    BUILT_IN_PRESETS.find((other) => other.title === title)!,
    'mm-N-MPa',
    name,
  )

const LAYERS = ['intima', 'media', 'adventitia']

export const layeredArtery = defineTemplate({
  name: 'layered-artery',
  title: 'Layered artery',
  description:
    'Intima, media and adventitia under blood pressure, with or without a plaque. The ends are held, and symmetry is used.',
  questions: z.strictObject({
    lumenRadius: size('Radius of the lumen, unloaded', 3.3).prefault(3.3),
    intimaThickness: size('Thickness of the intima', 0.2).prefault(0.2),
    mediaThickness: size('Thickness of the media', 0.5).prefault(0.5),
    adventitiaThickness: size('Thickness of the adventitia', 0.25).prefault(0.25),
    stenosis: number('Stenosis', 'ratio', {
      atLeast: 0,
      atMost: 0.8,
      description: 'The share of the diameter that a plaque takes. 0 is healthy.',
    }).prefault(0),
    pressure: number('Blood pressure', 'stress', { atLeast: 0, description: '100 mmHg is 0.0133 MPa.' }).prefault(
      0.0133,
    ),
  }),
  model({ stenosis }) {
    const isDiseased = stenosis > 0
    const layers = LAYERS.map((name) => ({
      name,
      thickness: `${name}Thickness`,
      divisions: isDiseased && name === 'intima' ? 1 : 2,
    }))
    const wall = { innerRadius: 'lumenRadius', layers }
    const plaque = { stenosis: 'stenosis', length: '5 * lumenRadius', centre: 0 }
    const plaqueTissue = {
      name: 'plaque',
      type: 'neo-hooke',
      mu: 0.03,
      kappa: 3,
      source: 'A placeholder: plaques vary widely',
    }
    return {
      parts: [
        {
          name: 'artery',
          mesh: isDiseased
            ? {
                type: 'artery',
                ...wall,
                length: '4 * lumenRadius',
                angle: 180,
                plaque,
                hoopDivisions: 16,
                axialDivisions: 13,
              }
            : { type: 'tube', ...wall, length: 'lumenRadius', angle: 90, hoopDivisions: 20, axialDivisions: 3 },
        },
      ],
      frames: [{ name: 'vessel', type: 'cylindrical' }],
      materials: [
        preset('intima', 'Artery wall, compressible'),
        preset('media', 'Coronary artery, media'),
        preset('adventitia', 'Coronary artery, adventitia'),
        ...(isDiseased ? [plaqueTissue] : []),
      ],
      sections: [...LAYERS, ...(isDiseased ? ['plaque'] : [])].map((name) => ({
        name,
        on: `artery.${name}`,
        material: name,
        frame: 'vessel',
      })),
      selections: isDiseased ? [{ name: 'anchor', type: 'nearest', point: [0, 'lumenRadius', '4 * lumenRadius'] }] : [],
      conditions: [
        ...symmetries('artery', 'start', 'end', 'zMin', 'zMax'),
        ...(isDiseased ? [{ name: 'no drift', type: 'fixed' as const, on: 'anchor', y: false, z: false }] : []),
        { name: 'blood pressure', type: 'pressure', on: 'artery.inner', value: 'pressure' },
      ],
      steps: [{ name: 'inflate', type: 'static' }],
      probes: [
        { name: 'lumenPressure', type: 'expression', value: 'pressure * t', quantity: 'stress' },
        { name: 'innerDisplacement', type: 'displacement', component: 'radial', on: 'artery.inner' },
        ...LAYERS.map((name) => ({
          name: `${name}Stress`,
          type: 'stress' as const,
          component: 'max-principal',
          on: `artery.${name}`,
          reduce: 'max' as const,
        })),
      ],
    }
  },
})
