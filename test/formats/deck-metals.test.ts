import { expect, test } from 'vitest'
import { CUBE, errorsOf, near, ROLLERS, solveDeck } from './deck-support'

const pulled = (material, stress, name = 'M') =>
  `${CUBE.replace('MATERIAL=M', `MATERIAL=${name}`)}*MATERIAL, NAME=${name}\n${material}\n${ROLLERS}*STEP\n*STATIC\n0.1, 1\n*DSLOAD\nLID, P, ${-stress}\n*END STEP\n`

test.each(['C3D8', 'C3D8I', 'C3D8R', 'C3D8RH'])('%s follows a *PLASTIC table', async (type) => {
  const deck = pulled('*PLASTIC\n4\n6, 0.1\n7, 0.3\n*ELASTIC\n1000, 0.3', 6.5).replace('C3D8', type)
  expect((await solveDeck(deck)).motion).toEqual(near([-0.10195, -0.10195, 0.2065]))
})

test.for([
  ['C3D8', 6.5],
  ['C3D8', -6.5],
  ['C3D8H', 6.5],
  ['C3D8I', 6.5],
])("CalculiX's *PLASTIC table bounds the true stress of %s at %f", async ([type, stress]) => {
  const deck = pulled('*ELASTIC\n1000, 0.3\n*PLASTIC\n4\n6, 0.1\n7, 0.3', stress)
  const { motion } = await solveDeck(deck.replace('C3D8', type).replace('*STEP', '*STEP, NLGEOM'), {
    dialect: 'calculix',
  })
  const J = motion.reduce((product, u) => product * (1 + u), 1)
  expect(Math.log1p(motion[2])).toBeCloseTo(Math.sign(stress) * 0.2 + (J * stress) / 1000, 4)
})

const WARM = '*INITIAL CONDITIONS, TYPE=TEMPERATURE\nALL, 47'
const FORMS = {
  M: `*ELASTIC\n60000, 0.3\n*SUPERELASTIC\n30000, 0.3, 0.05, 400, 500, 250, 200, 600\n37, 6, 5
*SUPERELASTIC HARDENING\n900, 0.08\n1200, 0.11`,
  ABQ_SUPER_ELASTIC_1: `*DEPVAR\n31,\n*USER MATERIAL, CONSTANTS=20, UNSYMM\n60000, 0.3, 30000, 0.3, 0.05, 6, 400, 500
37, 5, 250, 200, 600, 0.05, 0, 2\n900, 0.08, 1200, 0.11`,
}

test.each(Object.entries(FORMS))('superelastic constants are read as %s', async (name, constants) => {
  const strainAt = async (stress) => (await solveDeck(pulled(`${constants}\n${WARM}`, stress, name))).motion[2]
  expect(await strainAt(510)).toBeCloseTo(510 / 40000 + 0.025, 8)
  expect(await strainAt(1050)).toBeCloseTo(0.095, 8)
  const { project } = await solveDeck(pulled(`${constants}\n${WARM}`, 1, name))
  expect(project.materials[0]).toMatchObject({
    unloadingStart: 250,
    unloadingEnd: 200,
    unloadingSlope: 5,
    compressionStart: 600,
  })
})

test.each([
  ['*ELASTIC\n1000\n*PLASTIC\n4, 0, 20\n3, 0, 100', 'depends on temperature'],
  ['*ELASTIC\n1000\n*PLASTIC\n4, 0.002', 'first plastic strain must be 0'],
  ['*ELASTIC\n1000\n*PLASTIC, HARDENING=COMBINED\n4, 0', 'HARDENING=COMBINED'],
  ['*HYPERELASTIC, NEO HOOKE\n1, 1\n*PLASTIC\n4, 0', 'needs *ELASTIC'],
  ['*USER MATERIAL, CONSTANTS=1\n1', 'other than ABQ_SUPER_ELASTIC'],
  [`${FORMS.M}\n${WARM}\nTOP, 20`, 'more than one temperature'],
])('refuses %j', (material, message) => expect(errorsOf(pulled(material, 1))[0]).toContain(message))
