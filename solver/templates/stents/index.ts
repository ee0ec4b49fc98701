import { z } from 'zod'
import { choice, number, size } from '../../model/schema/fields'
import { defineTemplate } from '../template'
import { arteryPiece, arteryQuestions } from './artery-piece'
import { expanderPiece, EXPANDERS } from './expanders'
import { formula, preset, Schedule, together, type Entry, type Piece } from './pieces'
import { crimper, radialForce, stentPiece, stentQuestions } from './stent-piece'

const SYMMETRY = 'A symmetric sector is modelled; forces are for the whole.'
const steel = (): Entry<'materials'> => preset('steel', /316L$/)
const nitinol = (): Entry<'materials'> => preset('nitinol', /nitinol/i)

const FIRST_PROBES = ['stentDiameter', 'radialForce', 'lumenDiameter', 'recoil']

/** Charts start with the first probes. */
function headlined(model: Piece): Piece {
  const rank = ({ name }: Entry<'probes'>): number =>
    FIRST_PROBES.includes(name) ? FIRST_PROBES.indexOf(name) : FIRST_PROBES.length
  return { ...model, probes: model.probes!.toSorted((a, b) => rank(a) - rank(b)) }
}

export const stentDeployment = defineTemplate({
  name: 'stent-deployment',
  title: 'Balloon-expanded stent',
  description: `A steel stent is crimped, expanded and released, free or in an artery. ${SYMMETRY}`,
  questions: z.strictObject({
    ...stentQuestions(1.15, 4.3, 6),
    yieldStress: number('Yield stress', 'stress', {
      above: 0,
      advanced: true,
      description: 'The rest is 316L steel.',
    }).prefault(264),
    crimping: number('Crimped by', 'length', {
      atLeast: 0,
      advanced: true,
      description: 'Of the diameter, before it is expanded.',
    }).prefault(0),
    expandedDiameter: size('Outer diameter, expanded', 2.4).prefault(2.4),
    expander: choice('Expanded by', EXPANDERS).prefault('cylinder'),
    balloonPressure: number('Balloon pressure', 'stress', {
      above: 0,
      description: 'If that drives it. 10 bar is 1 MPa.',
    }).prefault(1),
    ...arteryQuestions(2),
  }),
  model(answers) {
    const { vessel, crimping, expander, bloodPressure, pulsePressure } = answers
    const [hasArtery, isCrimped] = [vessel !== 'none', crimping > 0]
    const schedule = new Schedule(
      hasArtery && bloodPressure > 0 && 'pressurize',
      isCrimped && 'crimp',
      isCrimped && 'open',
      'expand',
      'release',
      hasArtery && pulsePressure > 0 && 'pulse',
    )
    return headlined(
      together(
        stentPiece(answers, { ...steel(), yieldStress: 'yieldStress' }),
        isCrimped && {
          parameters: [{ name: 'crimpedDiameter', value: 'diameter - crimping', quantity: 'length' }],
          amplitudes: [schedule.thereAndBack('crimping', 'crimp', 'open')],
        },
        isCrimped && crimper(['crimp', 'open']),
        expanderPiece(expander, isCrimped ? 'crimpedDiameter' : 'diameter', schedule.from('expand')),
        hasArtery && arteryPiece(answers, schedule, 'expand'),
        radialForce('expander'),
        {
          amplitudes: [schedule.thereAndBack('inflation', 'expand', 'release')],
          steps: schedule.steps('expand'),
          probes: [
            formula('recoil', '1 - stentDiameter / largestDiameter'),
            { name: 'largestDiameter', type: 'peak', of: 'stentDiameter' },
          ],
        },
      ),
    )
  },
})

export const selfExpandingStent = defineTemplate({
  name: 'self-expanding-stent',
  title: 'Self-expanding stent',
  description: `A nitinol stent is crimped into its sheath and let go, free or in an artery. ${SYMMETRY}`,
  questions: z.strictObject({
    ...stentQuestions(2.6, 5, 6),
    crimpedDiameter: size('Outer diameter, crimped', 1.3).prefault(1.3),
    ...arteryQuestions(2),
  }),
  model(answers) {
    const hasArtery = answers.vessel !== 'none'
    const schedule = new Schedule('crimp', 'release', hasArtery && answers.pulsePressure > 0 && 'pulse')
    return headlined(
      together(
        stentPiece(answers, nitinol()),
        crimper(schedule.names),
        hasArtery && arteryPiece(answers, schedule, 'release'),
        hasArtery ? radialForce('crimper', 'wall') : radialForce('crimper'),
        {
          amplitudes: [schedule.thereAndBack('crimping', 'crimp', 'release')],
          steps: schedule.steps('crimp', 'release'),
        },
      ),
    )
  },
})

export const radialForceTest = defineTemplate({
  name: 'radial-force-test',
  title: 'Radial force test',
  description: `An open stent is squeezed by a rigid sleeve and let go, for its radial force against its diameter. ${SYMMETRY}`,
  questions: z.strictObject({
    ...stentQuestions(2.6, 5, 6),
    metal: choice('Metal', { nitinol: 'Nitinol', steel: '316L steel' }).prefault('nitinol'),
    crimpedDiameter: size('Squeezed to', 1.3).prefault(1.3),
  }),
  model(answers) {
    const schedule = new Schedule('squeeze', 'release')
    return headlined(
      together(
        stentPiece(answers, answers.metal === 'steel' ? steel() : nitinol()),
        crimper(schedule.names),
        radialForce('crimper'),
        {
          amplitudes: [schedule.thereAndBack('crimping', 'squeeze', 'release')],
          steps: schedule.steps('squeeze', 'release'),
        },
      ),
    )
  },
})
