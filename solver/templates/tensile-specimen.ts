import { z } from 'zod'
import { number, size } from '../model/schema/fields'
import { defineTemplate, symmetries } from './template'

export const tensileSpecimen = defineTemplate({
  name: 'tensile-specimen',
  title: 'Tensile specimen',
  description: 'A rubber dumbbell pulled by its ends. One eighth is modelled; the probes are for the whole.',
  questions: z.strictObject({
    gaugeLength: size('Length of the narrow part', 25).prefault(25),
    gaugeWidth: size('Width of the narrow part', 4).prefault(4),
    thickness: size('Thickness', 2).prefault(2),
    shearModulus: number('Shear modulus', 'stress', { above: 0, description: "A third of Young's modulus." }).prefault(
      0.5,
    ),
    travel: size('Travel of the grips', 30).prefault(30),
  }),
  model: () => ({
    parameters: [
      { name: 'gripWidth', value: '3 * gaugeWidth', quantity: 'length', description: 'Width of the ends' },
      { name: 'shoulder', value: '2.5 * gaugeWidth', quantity: 'length', description: 'Length over which it widens' },
      {
        name: 'halfLength',
        value: 'gaugeLength / 2 + shoulder + gripWidth / 2',
        quantity: 'length',
        description: 'From the middle to a grip',
      },
    ],
    parts: [
      {
        name: 'specimen',
        mesh: {
          type: 'extrusion',
          profile: [
            { at: [0, 0], side: 'yCut' },
            { at: ['halfLength', 0], side: 'grip' },
            { at: ['halfLength', 'gripWidth / 2'], side: 'edge' },
            {
              at: ['gaugeLength / 2 + shoulder', 'gripWidth / 2'],
              arc: '-2 * degrees(atan((gripWidth - gaugeWidth) / 2 / shoulder))',
              side: 'shoulder',
            },
            { at: ['gaugeLength / 2', 'gaugeWidth / 2'], side: 'gauge' },
            { at: [0, 'gaugeWidth / 2'], side: 'xCut' },
          ],
          length: 'thickness / 2',
          cellSize: 'gaugeWidth / 8',
          axialDivisions: 2,
        },
      },
    ],
    materials: [{ name: 'rubber', type: 'neo-hooke', mu: 'shearModulus', kappa: '1000 * shearModulus' }],
    sections: [{ name: 'specimen', on: 'specimen', material: 'rubber' }],
    conditions: [
      ...symmetries('specimen', 'xCut', 'yCut', 'zMin'),
      { name: 'pull', type: 'displacement', on: 'specimen.grip', x: 'travel / 2', y: 0, z: 0 },
    ],
    steps: [{ name: 'pull', type: 'static', increments: { type: 'automatic', maximum: 0.1 } }],
    probes: [
      { name: 'quarterForce', type: 'reaction', on: 'specimen.grip', component: 'x' },
      { name: 'markTravel', type: 'displacement', component: 'x', at: ['gaugeLength / 4', 0, 0] },
      { name: 'force', type: 'expression', value: '4 * quarterForce', quantity: 'force' },
      { name: 'stretch', type: 'expression', value: '1 + markTravel / (gaugeLength / 4)' },
      { name: 'nominalStress', type: 'expression', value: 'force / (gaugeWidth * thickness)', quantity: 'stress' },
      { name: 'trueStress', type: 'stress', component: 'xx', at: [0, 0, 0] },
    ],
  }),
})
