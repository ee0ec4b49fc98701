import { z } from 'zod'
import { choice, number, size } from '../model/schema/fields'
import { defineTemplate, symmetries } from './template'

export const rubberBlock = defineTemplate({
  name: 'rubber-block',
  title: 'Rubber block',
  description: 'A block squeezed between two plates. One eighth is modelled; the probes are for the whole.',
  questions: z.strictObject({
    width: size('Width', 40).prefault(40),
    depth: size('Depth', 40).prefault(40),
    height: size('Height', 30).prefault(30),
    shearModulus: number('Shear modulus', 'stress', { above: 0, description: 'About 1 MPa for 60 Shore A.' }).prefault(
      1,
    ),
    compression: number('Compression', 'ratio', {
      above: 0,
      below: 1,
      description: 'As a share of the height.',
    }).prefault(0.2),
    plates: choice('Plates', { bonded: 'Bonded to the rubber', lubricated: 'Lubricated' }).prefault('bonded'),
  }),
  model: ({ plates }) => ({
    parts: [
      { name: 'block', mesh: { type: 'block', size: ['width / 2', 'depth / 2', 'height / 2'], divisions: [8, 8, 6] } },
    ],
    materials: [{ name: 'rubber', type: 'neo-hooke', mu: 'shearModulus', kappa: '1000 * shearModulus' }],
    sections: [{ name: 'block', on: 'block', material: 'rubber' }],
    conditions: [
      ...symmetries('block', 'xMin', 'yMin', 'zMin'),
      {
        name: 'plate',
        type: 'displacement',
        on: 'block.zMax',
        ...(plates === 'bonded' && { x: 0, y: 0 }),
        z: '-compression * height / 2',
      },
    ],
    steps: [{ name: 'squeeze', type: 'static' }],
    probes: [
      { name: 'quarterForce', type: 'reaction', on: 'block.zMax', component: 'z' },
      { name: 'force', type: 'expression', value: '-4 * quarterForce', quantity: 'force' },
      { name: 'travel', type: 'expression', value: 'compression * height * t', quantity: 'length' },
      { name: 'bulge', type: 'displacement', component: 'x', at: ['width / 2', 0, 0] },
    ],
  }),
})
