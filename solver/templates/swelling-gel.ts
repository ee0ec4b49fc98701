import { z } from 'zod'
import { choice, number, size } from '../model/schema/fields'
import type { Project } from '../model/schema/project'
import { defineTemplate, symmetries } from './template'

type Setup = Required<Pick<Project, 'parts' | 'conditions' | 'probes' | 'sections'>> & Partial<Project>

const baths = (...faces: string[]): Setup['conditions'] =>
  faces.map((face) => ({ name: `bath on ${face}`, type: 'bath', on: `gel.${face}` }))

const HALF = 'thickness / 2'

function freeCube(): Setup {
  return {
    parts: [
      {
        name: 'gel',
        mesh: { type: 'block', size: [HALF, HALF, HALF], divisions: [4, 4, 4], grading: [0.4, 0.4, 0.4] },
      },
    ],
    sections: [{ name: 'gel', on: 'gel', material: 'gel' }],
    conditions: [...symmetries('gel', 'xMin', 'yMin', 'zMin'), ...baths('xMax', 'yMax', 'zMax')],
    probes: [
      { name: 'stretch', type: 'expression', value: '1 + 2 * rise / thickness' },
      { name: 'uptake', type: 'expression', value: '8 * eighthUptake', quantity: 'amount' },
      { name: 'rise', type: 'displacement', component: 'z', at: [0, 0, HALF] },
      { name: 'eighthUptake', type: 'uptake' },
    ],
  }
}

/** The layer stays uniform in its plane, so one column of cells is enough. It cannot wrinkle. */
function bondedLayer(): Setup {
  return {
    parts: [
      {
        name: 'gel',
        mesh: {
          type: 'block',
          size: ['thickness', 'thickness', 'thickness'],
          divisions: [1, 1, 20],
          grading: [1, 1, 0.2],
        },
      },
    ],
    sections: [{ name: 'gel', on: 'gel', material: 'gel' }],
    conditions: [
      { name: 'substrate', type: 'fixed', on: 'gel.zMin' },
      ...symmetries('gel', 'xMin', 'xMax', 'yMin', 'yMax'),
      ...baths('zMax'),
    ],
    probes: [
      { name: 'stretch', type: 'expression', value: '1 + rise / thickness' },
      { name: 'stressInPlane', type: 'stress', component: 'xx', on: 'gel.zMin' },
      { name: 'rise', type: 'displacement', component: 'z', on: 'gel.zMax' },
      { name: 'uptake', type: 'uptake' },
    ],
  }
}

function bilayer(): Setup {
  const motion = (name: string, component: 'x' | 'z', z: number | string): Setup['probes'][number] => ({
    name,
    type: 'displacement',
    component,
    at: ['length / 2', 0, z],
  })
  return {
    parameters: [
      { name: 'length', value: '16 * thickness', quantity: 'length' },
      { name: 'backingModulus', value: '20 * shearModulus', quantity: 'stress' },
      { name: 'divisions', value: 3, quantity: 'ratio', description: 'Through each layer' },
    ],
    parts: [
      {
        name: 'gel',
        mesh: {
          type: 'block',
          size: ['length / 2', 'thickness', '2 * thickness'],
          divisions: ['8 * divisions', 'ceil(divisions / 2)', '2 * divisions'],
          layers: [{ name: 'backing' }, { name: 'swelling' }],
        },
      },
    ],
    selections: [{ name: 'middle', type: 'nearest', point: [0, 0, 0] }],
    materials: [{ name: 'rubber', type: 'neo-hooke', mu: 'backingModulus', kappa: '50 * backingModulus' }],
    sections: [
      { name: 'gel', on: 'gel.swelling', material: 'gel' },
      { name: 'backing', on: 'gel.backing', material: 'rubber' },
    ],
    conditions: [...symmetries('gel', 'xMin', 'yMin'), { name: 'pin', type: 'fixed', on: 'middle' }, ...baths('zMax')],
    probes: [
      {
        name: 'tipAngle',
        type: 'expression',
        value: '90 - degrees(atan2(thickness + upperZ - lowerZ, upperX - lowerX))',
        quantity: 'angle',
      },
      { name: 'quarterUptake', type: 'uptake', on: 'gel.swelling' },
      ...[
        motion('upperX', 'x', 'thickness'),
        motion('upperZ', 'z', 'thickness'),
        motion('lowerX', 'x', 0),
        motion('lowerZ', 'z', 0),
      ],
    ],
  }
}

export const swellingGel = defineTemplate({
  name: 'swelling-gel',
  title: 'Swelling gel',
  description: 'A hydrogel that is put into water, followed in time and then to its equilibrium.',
  questions: z.strictObject({
    arrangement: choice('Arrangement', {
      free: 'A free cube',
      bonded: 'A layer bonded to a rigid base',
      bilayer: 'A strip on rubber, which curls',
    }).prefault('free'),
    thickness: size('Thickness of the gel', 1).prefault(1),
    shearModulus: number('Shear modulus', 'stress', { above: 0 }).prefault(0.1),
    polymerFraction: number('Polymer fraction at the start', 'ratio', {
      above: 0,
      below: 1,
      description: 'By volume. Take 0.999 for a dry gel.',
    }).prefault(0.5),
    chi: number('Interaction χ', 'ratio', { description: 'The lower, the more it swells.' }).prefault(0.485),
    diffusivity: number('Diffusivity', 'diffusivity', { above: 0 }).prefault(1.7),
    soakingTime: number('Time to follow', 'time', { above: 0 }).prefault(600),
  }),
  model({ arrangement }) {
    const { materials = [], conditions, ...setup } = { free: freeCube, bonded: bondedLayer, bilayer }[arrangement]()
    const water = { molarVolume: 18_000, thermalEnergy: 2.4777e6 }
    const own = {
      mu: 'shearModulus',
      kappa: '50 * shearModulus',
      chi: 'chi',
      polymerFraction: 'polymerFraction',
      diffusivity: 'diffusivity',
    }
    return {
      ...setup,
      materials: [{ name: 'gel', type: 'hydrogel', ...own, ...water }, ...materials],
      conditions: [{ name: 'as made', type: 'initial-state', on: setup.sections[0].on }, ...conditions],
      steps: [
        { name: 'soak', type: 'transient', duration: 'soakingTime', accuracy: 0.005 },
        { name: 'settle', type: 'equilibrium', increments: { type: 'automatic', initial: 1, maximum: 1 } },
      ],
    }
  },
})
