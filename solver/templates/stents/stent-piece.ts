import { choice, count, size } from '../../model/schema/fields'
import { STENT_PATTERNS } from '../../model/schema/stent'
import { symmetries } from '../template'
import { formula, radialMotion, type Entry, type Piece } from './pieces'

type Sized = Record<
  'diameter' | 'length' | 'crowns' | 'rings' | 'strutWidth' | 'strutThickness' | 'crownRadius',
  ReturnType<ReturnType<typeof size>['prefault']>
>
type Chosen<Value extends string> = ReturnType<ReturnType<typeof choice<Value>>['prefault']>

const FINENESS = {
  coarse: { widthDivisions: 2, thicknessDivisions: 1, crownDivisions: 4, strutDivisions: 6 },
  medium: { widthDivisions: 3, thicknessDivisions: 2, crownDivisions: 6, strutDivisions: 10 },
  fine: { widthDivisions: 4, thicknessDivisions: 3, crownDivisions: 9, strutDivisions: 16 },
}

export interface StentAnswers {
  pattern: keyof typeof STENT_PATTERNS
  fineness: keyof typeof FINENESS
}

export function stentQuestions(
  diameter: number,
  length: number,
  crowns: number,
): Sized & { [Key in keyof StentAnswers]: Chosen<StentAnswers[Key]> } {
  return {
    pattern: choice('Pattern', STENT_PATTERNS).prefault('closed-cell'),
    diameter: size('Outer diameter, as cut', diameter).prefault(diameter),
    length: size('Length', length).prefault(length),
    crowns: count('Crowns around', crowns, { description: 'For open cells, a multiple of 3.' }).prefault(crowns),
    rings: count('Rings', 4, { description: 'An even number.' }).prefault(4),
    strutWidth: size('Strut width', 0.08).prefault(0.08),
    strutThickness: size('Strut thickness', 0.08).prefault(0.08),
    crownRadius: size('Crown radius', 0.06, { description: 'On the inside of the bend.' }).prefault(0.06),
    fineness: choice('Mesh', { coarse: 'Coarse', medium: 'Medium', fine: 'Fine' }).prefault('medium'),
  }
}

/** One symmetric sector of half the stent. The parameter `copies` is how many of them make the whole. */
export function stentPiece({ pattern, fineness }: StentAnswers, material: Entry<'materials'>): Piece {
  const sizes = {
    diameter: 'diameter',
    length: 'length',
    crowns: 'crowns',
    rings: 'rings',
    strutWidth: 'strutWidth',
    strutThickness: 'strutThickness',
    crownRadius: 'crownRadius',
  }
  const outside = (name: string, ring: string): Entry<'selections'> => ({
    name,
    type: 'combination',
    operation: 'intersection',
    of: ['stent.outer', ring],
  })
  const isSteel = material.type === 'plastic'
  return {
    parameters: [
      { name: 'sectorAngle', value: `${pattern === 'open-cell' ? 540 : 180} / crowns`, quantity: 'angle' },
      { name: 'copies', value: '720 / sectorAngle', description: 'Of the modelled part in the whole stent' },
    ],
    parts: [
      {
        name: 'stent',
        mesh: {
          type: 'stent',
          pattern,
          ...sizes,
          linkLength: '1.25 * strutWidth',
          portion: 'sector',
          halfLength: true,
          ...FINENESS[fineness],
        },
        touching: 'separate',
      },
    ],
    selections: [outside('middle of the stent', 'stent.middleRing')],
    frames: [{ name: 'vessel', type: 'cylindrical' }],
    materials: [material],
    sections: [{ name: 'stent', on: 'stent', material: material.name }],
    conditions: symmetries('stent', 'start', 'end', 'zCut').map((condition) => ({
      ...condition,
      name: `stent ${condition.name}`,
    })),
    probes: [
      formula('stentDiameter', 'diameter + 2 * middleMotion', 'length'),
      formula('foreshortening', '-2 * tipAdvance / length'),
      formula('dogBoning', '(tipMotion - middleMotion) / (diameter / 2 + tipMotion)'),
      {
        name: isSteel ? 'plasticStrain' : 'martensite',
        type: 'field',
        field: isSteel ? 'plastic_strain' : 'martensite_fraction',
        on: 'stent',
        reduce: 'max',
      },
      radialMotion('middleMotion', 'middle of the stent'),
      radialMotion('tipMotion', 'stent.zMax'),
      { name: 'tipAdvance', type: 'displacement', component: 'z', on: 'stent.zMax' },
    ],
  }
}

/** The sum of the normal forces of some contacts, on the whole stent. */
export function radialForce(...contacts: string[]): Piece {
  return {
    probes: [
      formula('radialForce', `copies * (${contacts.map((name) => `${name}Force`).join(' + ')})`, 'force'),
      ...contacts.map((of): Entry<'probes'> => ({ name: `${of}Force`, type: 'contact', of })),
    ],
  }
}

/** A rigid sleeve that closes on the stent down to `crimpedDiameter`, and opens again. */
export function crimper(steps: string[]): Piece {
  const growth = '(crimpedDiameter - diameter) / 2'
  return {
    conditions: [
      {
        name: 'crimper',
        type: 'rigid-cylinder',
        on: 'stent.outer',
        radius: 'diameter / 2',
        side: 'inside',
        growth,
        amplitude: 'crimping',
        steps,
      },
    ],
  }
}
