import { expect, test } from 'vitest'
import { readDeck } from '../../solver/formats/deck/read-deck'
import { cellTypeNamed } from '../../solver/mesh/cell-types'
import { errorsOf, near, solveDeck } from './deck-support'

const OVERLAYS = {
  tet4: 'C3D4',
  hex8: 'C3D8',
  tet10: 'C3D10',
  hex20: 'C3D20',
  tri3: 'CPE3',
  quad4: 'CPE4',
  tri6: 'CPE6',
  quad8: 'CPE8',
}
const NEO_HOOKE = { counts: [3, 3], values: '2., 30., 0., 8, 1, 12' }

/** One user element in the unit cube, on rollers, under an overlay whose id is 101. */
function deckOf({ cell = 'hex8', counts, values, step, nlgeom = 'YES', overlay = '' }) {
  const { nodes, dimension } = cellTypeNamed(cell)
  const isBox = /hex|quad/.test(cell)
  const points = nodes.map((node) => node.slice(0, dimension).map((x) => (isBox ? (x + 1) / 2 : x)))
  const ids = points.map((_, a) => a + 1)
  const axes = [1, 2, 3].slice(0, dimension)
  const supports = points.flatMap((point, a) =>
    axes.filter((axis) => point[axis - 1] === 0).map((axis) => `${a + 1}, ${axis}`),
  )
  return `*Node
${points.map((point, a) => [a + 1, ...point].join(', ')).join('\n')}
*User Element, Type=U7, Nodes=${ids.length}, Coordinates=${dimension}, Properties=${counts[0]}, Iproperties=${counts[1]}, Unsymm
${axes.join()}
*Element, type=U7, elset=body
1, ${ids.join()}
*uel property, elset=body
${values}
*Element, type=${OVERLAYS[cell]}, elset=skin
101, ${ids.join()}
*Elset, elset=both
body, skin
*Surface, name=lid
skin, S2
*Solid section, elset=skin, material=faint
*Material, name=faint
*Elastic
1.e-20
${overlay}*User output variables
12
*Boundary
${supports.join('\n')}
*Step, nlgeom=${nlgeom}
*Static
${step ?? `*Boundary\n${points.flatMap((point, a) => axes.map((axis) => `${a + 1}, ${axis}, ${axis}, ${axis === 1 ? 0.5 * point[0] : 0}`)).join('\n')}`}
*element output, elset=skin
uvarm
*End Step
`
}

test.each([
  ['tet4', 1, 1],
  ['hex8', 8, 2],
  ['tet10', 4, 2],
  ['hex20', 27, 3],
  ['hex20', 8, 2],
  ['tri3', 1, 1],
  ['quad4', 4, 2],
  ['tri6', 3, 2],
  ['quad8', 9, 3],
])('%s of %i points has the stress of eq. 7.5, and no overlay', async (cell, points, along) => {
  const { frame, project, mesh } = await solveDeck(
    deckOf({ cell, counts: [3, 4], values: `2., 30., 0., ${points}, 0, 1, 12` }),
    {},
    1,
  )
  const swelling = 30 * Math.log(1.5)
  expect([...frame.points.stress.subarray(0, 3)]).toEqual(
    near([2 * 1.25 + swelling, swelling, swelling].map((tau) => tau / 1.5)),
  )
  expect([...mesh.elementIds]).toEqual([1])
  expect(project.materials).toHaveLength(1)
  expect(project.sections).toMatchObject([
    { formulation: 'displacement', gaussPoints: [along, along, expect.anything()] },
  ])
})

test('the Arruda–Boyce flag gives the corrected material, and says so', () => {
  const { project, notes } = readDeck(deckOf({ counts: [3, 3], values: '2., 30., 5., 8, 2, 12' }))
  expect(project.materials).toEqual([
    { name: 'body', type: 'langevin-arruda-boyce', mu: 2, kappa: 30, lockingStretch: 5 },
  ])
  expect(notes.map(({ message }) => message).join()).toMatch(/free of stress/)
})

const LINEAR = { counts: [2, 2], values: '1000., 0.25, 8, 12', nlgeom: 'NO' }

test.each(['*Dsload\nlid, P, 10.', '*Dload\nskin, P2, 10.', '*Dload\n101, P2, 10.', '*Dload\nboth, P2, 10.'])(
  'a load on the overlay acts once on the user element: %j',
  async (step) => {
    expect((await solveDeck(deckOf({ ...LINEAR, step }))).motion).toEqual(near([0.0025, 0.0025, -0.01]))
  },
)

test('gravity takes the density of the overlay', async () => {
  const deck = deckOf({
    ...LINEAR,
    values: '1000., 0., 8, 12',
    overlay: '*Density\n2.\n',
    step: '*Dload\nskin, GRAV, 10., 0, 0, -1',
  })
  expect((await solveDeck(deck)).motion).toEqual(near([0, 0, -0.01]))
})

test('an element of real stiffness on the same nodes is no overlay', async () => {
  const deck = deckOf({ ...LINEAR, step: '*Dsload\nlid, P, 10.' }).replace('1.e-20', '1000., 0.25')
  expect((await solveDeck(deck)).motion[2]).toBeCloseTo(-0.005, 9)
})

test.each(
  [
    [deckOf({ counts: [3, 4], values: '2., 30., 0., 8, 1, 1, 12' }), /F-bar/],
    [deckOf({ ...NEO_HOOKE, values: '2., 30., 0., 8, 3, 12' }), /material flag 3/],
    [deckOf({ ...NEO_HOOKE, values: '2., 30., 5., 8, 1, 12' }), /locking stretch of 0/],
    [deckOf({ ...NEO_HOOKE, values: '2., 30., 0., 27, 1, 12' }), /1 or 8 integration points, not 27/],
    [deckOf({ ...NEO_HOOKE, values: '2., 30., 0., 8, 0, 1, 12' }), /6 properties, and this line has 7/],
    [deckOf({ ...NEO_HOOKE, counts: [4, 2] }), /4 real and 2 integer/],
    [deckOf({ ...NEO_HOOKE, nlgeom: 'NO' }), /without NLGEOM/],
    [deckOf({ ...LINEAR, nlgeom: 'YES' }), /linear user element with NLGEOM/],
    [deckOf(NEO_HOOKE).replace('Unsymm\n1,2,3', 'Unsymm\n1,2,3,11'), /degrees of freedom 1, 2, 3, 11/],
    [deckOf(NEO_HOOKE).replace('Nodes=8', 'Nodes=6'), /6 nodes and 3 coordinates/],
    [deckOf(NEO_HOOKE).replace('101, 1,2,3,4,5,6,7,8', '101, 2,3,4,1,6,7,8,5'), /in the same order/],
    [deckOf(NEO_HOOKE).replace('section, elset=skin', 'section, elset=both'), /not a \*SOLID SECTION/],
    [deckOf(NEO_HOOKE).replace('property, elset=body', 'property, elset=both'), /not user elements/],
    [
      deckOf({ cell: 'quad4', counts: [3, 3], values: '2., 30., 0., 4, 1, 8' }).replace(
        'material=faint',
        'material=faint\n2.',
      ),
      /thickness/,
    ],
  ].map(([deck, message]) => [message, deck]),
)('%s is refused', (message, deck) => {
  expect(errorsOf(deck).join('\n')).toMatch(message)
})

/** A square of gel on rollers, laid out as in Datta's decks. */
const gelDeck = (type, bath = '*Boundary, amplitude=fade\nall, 11, 11, 1.') => `*Node, nset=all
1, 0, 0
2, 1e-3, 0
3, 1e-3, 1e-3
4, 0, 1e-3
*User Element, Type=${type}, Nodes=4, Coordinates=2, Properties=12, Iproperties=4, Unsymm
1,2,11
*Element, type=${type}, elset=gel
1, 1, 2, 3, 4
*Element, type=CPE4, elset=faint
101, 1, 2, 3, 4
*Node, nset=extra
11, 0, 0
12, 1e-5, 0
13, 1e-5, 1e-5
14, 0, 1e-5
*Element, type=CPE4T, elset=faint
201, 11, 12, 13, 14
*uel property, elset=gel
8.3145, 298, 0.999, 1100, 1e5, 5e6, 0, 8.9e-3,
0, 1.8e-5, 0.485, 1.7e-6, 4, 1, 1, 9
*Solid section, elset=faint, material=faint
*Material, name=faint
*Elastic
1e-20
*Initial conditions, type=temperature
all, -13440.95
*Amplitude, name=fade, definition=decay
0, -13440.95, 0, 100
*Step, nlgeom=yes
*Coupled temperature-displacement, deltmx=100
10, 5000
*Boundary
1, 1, 2
2, 2
4, 1
extra, encastre
extra, 11, 11, 0
${bath}
*End step
`

test.each([
  ['U4', undefined, 2.34164],
  ['U6', undefined, 3.00773],
  ['U6', 'all, 11, 11, 0.', 3.00773],
])('a gel of %s swells to its equilibrium', async (type, bath, stretch) => {
  const { motion } = await solveDeck(gelDeck(type, bath), {}, 3)
  expect(1 + motion[0] / 1e-3).toBeCloseTo(stretch, 4)
})

test.each([
  [/no initial state/, gelDeck('U6').replace('all, -13440.95', 'extra, 0')],
  [/differs within an element/, gelDeck('U6').replace('all, -13440.95', '$&\n1, -100')],
  [/\*STATIC with a gel/, gelDeck('U6').replace(/Coupled.*/, 'Static')],
  [/2D gel element of the type U9/, gelDeck('U9')],
  [/CPE4T is not supported/, gelDeck('U6').replace('1e-20', '1e5')],
  [/plane overlay of axisymmetric/, gelDeck('U4', '*Dload\n101, P2, 1.')],
])("in a gel's deck, %s is refused", (message, deck) => expect(errorsOf(deck).join('\n')).toMatch(message))
