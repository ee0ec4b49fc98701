import { z } from 'zod'
import { choice, number, size } from '../model/schema/fields'
import type { Project } from '../model/schema/project'
import { defineTemplate, symmetries } from './template'

type Setup = Required<Pick<Project, 'parts' | 'conditions' | 'probes'>> & Partial<Project>

/** Reached at a load factor of 1; the arc length goes as far beyond it as the path does. */
const REFERENCE_VOLTAGE = '0.5 * thickness * sqrt(shearModulus / permittivity) / prestretch^1.5'

/** The film stays uniform, so one cell is exact. */
function freeFilm(): Setup {
  const weight = 'shearModulus * (prestretch - prestretch^-5) / (1 - (2 * prestretch^2 + prestretch^-4 - 3) / limit)'
  return {
    parameters: [{ name: 'deadLoad', value: weight, quantity: 'stress', description: 'What holds the pre-stretch' }],
    parts: [
      { name: 'film', mesh: { type: 'block', size: ['width / 2', 'width / 2', 'thickness'], divisions: [1, 1, 1] } },
    ],
    sections: [{ name: 'film', on: 'film', material: 'elastomer' }],
    conditions: [
      ...symmetries('film', 'xMin', 'yMin', 'zMin'),
      ...(['x', 'y', 'z'] as const).map((axis) => ({
        name: `uniform along ${axis}`,
        type: 'equal-displacement' as const,
        on: `film.${axis}Max`,
        [axis]: true,
      })),
      { name: 'weight along x', type: 'traction', on: 'film.xMax', value: ['deadLoad', 0, 0] },
      { name: 'weight along y', type: 'traction', on: 'film.yMax', value: [0, 'deadLoad', 0] },
    ],
    probes: [
      { name: 'stretch', type: 'expression', value: '1 + 2 * edgeMotion / width' },
      { name: 'edgeMotion', type: 'displacement', component: 'x', on: 'film.xMax' },
    ],
  }
}

function framedSpot(): Setup {
  const rings = [{ name: 'spot', radius: 'width * prestretch / 2', divisions: 2 }]
  const mesh = {
    radius: '2 * width * prestretch',
    thickness: 'thickness / prestretch^2',
    rings,
    arcDivisions: 3,
    radialDivisions: 8,
    thicknessDivisions: 1,
  }
  return {
    parts: [{ name: 'film', mesh: { type: 'disc', portion: 'quarter', radialGrading: 8, ...mesh } }],
    frames: [{ name: 'axis', type: 'cylindrical' }],
    sections: [
      { name: 'film', on: 'film', material: 'elastomer', prestretch: { axis1: 'prestretch', axis2: 'prestretch' } },
    ],
    conditions: [
      ...symmetries('film', 'xCut', 'yCut', 'zMin'),
      { name: 'frame', type: 'fixed', on: 'film.outer', z: false },
    ],
    probes: [
      { name: 'stretch', type: 'expression', value: 'prestretch + 2 * edgeMotion / width' },
      { name: 'edgeMotion', type: 'displacement', component: 'radial', at: ['width * prestretch / 2', 0, 0] },
    ],
  }
}

export const dielectricActuator = defineTemplate({
  name: 'dielectric-actuator',
  title: 'Dielectric actuator',
  description:
    'A film between two electrodes, followed through pull-in or to its loss of tension. A quarter is modelled; the charge is for the whole.',
  questions: z.strictObject({
    mounting: choice('Mounting', {
      weights: 'Square film under dead loads',
      frame: 'Round electrode on a framed membrane',
    }).prefault('weights'),
    width: size('Width of the electrode, unstretched', 20).prefault(20),
    thickness: size('Thickness, unstretched', 0.1).prefault(0.1),
    prestretch: number('Pre-stretch', 'ratio', { atLeast: 1, description: 'The same in both directions.' }).prefault(
      1.5,
    ),
    shearModulus: number('Shear modulus', 'stress', {
      above: 0,
      description: 'About 0.043 MPa for acrylic film.',
    }).prefault(0.043),
    limit: number("Gent's limit Jₘ", 'ratio', {
      above: 0,
      description: 'The film locks near a stretch of √(Jₘ/2).',
    }).prefault(115),
    relativePermittivity: number('Relative permittivity', 'ratio', { atLeast: 1 }).prefault(4.7),
    breakdownStrength: number('Breakdown strength', 'electricField', { above: 0 }).prefault(2e5),
  }),
  model({ mounting }) {
    const isFramed = mounting === 'frame'
    const { parameters = [], conditions, probes, ...setup } = isFramed ? framedSpot() : freeFilm()
    const electrode = isFramed ? 'film.spot.zMax' : 'film.zMax'
    const reaches = `min(${isFramed ? 1.25 : 2} * prestretch, (prestretch + 9 * sqrt(limit / 2)) / 10)`
    return {
      ...setup,
      parameters: [
        { name: 'permittivity', value: 'relativePermittivity * 8.8541878e-12', quantity: 'permittivity' },
        ...parameters,
      ],
      materials: [
        {
          name: 'elastomer',
          type: 'gent',
          mu: 'shearModulus',
          kappa: '1e6 * shearModulus',
          jm: 'limit',
          permittivity: 'permittivity',
          breakdownStrength: 'breakdownStrength',
        },
      ],
      conditions: [
        ...conditions,
        { name: 'ground', type: 'ground', on: 'film.zMin' },
        { name: 'electrode', type: 'voltage', on: electrode, value: REFERENCE_VOLTAGE, steps: ['actuate'] },
      ],
      steps: [
        ...(isFramed ? [] : [{ name: 'stretch', type: 'static' as const }]),
        { name: 'actuate', type: 'arc-length', until: { probe: 'stretch', reaches }, initial: 0.2 },
      ],
      probes: [
        probes[0],
        { name: 'voltage', type: 'voltage', on: electrode },
        { name: 'charge', type: 'expression', value: '4 * quarterCharge', quantity: 'charge' },
        { name: 'quarterCharge', type: 'charge', on: electrode },
        ...probes.slice(1),
      ],
    }
  },
})
