import { expect, test } from 'vitest'
import { readTest } from '../../solver/fitting/read-test'
import { readSheet } from '../../solver/formats/csv/read-sheet'
import { near } from '../formats/deck-support'

const read = (text, layout, kind = 'uniaxial') => readTest(readSheet(text), kind, { unit: 'MPa', ...layout })

test.for([
  ['1,0\n1.5,0.25\n2,0.5'],
  ['stretch stress (kPa)\n1 0\n1.5 250\n2 500'],
  ['Specimen 3;2026\n\nStress;Strain\n[kPa];[%]\n0;0\n250,0;50\n;\n500;100\n'],
  ['"Time (s)","Engineering strain","Remark","Nominal stress"\n0,0,start,0\n1,0.5,,0.25\n2,1,,0.5'],
  ['True strain\tTrue stress\n0\t0\n0.405465108108\t0.375\n0.69314718056\t1'],
  ['STRETCH,STRESS （KPA）\n-,-\n１,0\n1.5,250\n2,500'],
  ['strain,stress\n0%,0\n50%,0.25\n100%,0.5'],
  ['0 0\n0.625 0.1666666666667\n1.5 0.25', { strain: 'green', stress: 'second' }],
  ['a\tb\tc\td\n1\t0\t1\t0\n2\t1\t1.5\t0.25\n3\t2\t2\t0.5\n4\t3\tNaN\t\n', { columns: [2, 3] }],
])('the test %j', ([text, layout]) => {
  expect(read(text, layout).data).toEqual({
    kind: 'uniaxial',
    stretch: near([1, 1.5, 2]),
    stress: near([0, 0.25, 0.5]),
  })
})

test.for([
  ['0,0\n0.5,1\n1,2', /line 1: as stretch.*another measure/],
  ['0.5,1\n2,2\n3,3\n4,4', /stress opposes the stretch/],
  ['1,0,0,0\n1,5,0,25', /choose the columns/],
  ['stretch,stress\n1,0,0,0\n1,5,0,25', /decimal commas/],
  ['1;0\n1,5;O,25\n2;0,5', /line 2: "O,25" is not a number/],
  ['Strain,Load (N)\n0,0\n0.5,20', /is a force/],
  ['1,0\n1.5,1\n2,2\nsecond,specimen\n1,0\n1.5,1\n2,2\n3,3\n4,4\n5,5', /line 4/],
])('the test %j is refused', ([text, message]) => expect(() => read(text)).toThrow(message))

test('a relaxation test takes its stretch from a column or from the user, and its times in seconds', () => {
  const data = { kind: 'relaxation', time: [0, 60], stretch: [1.5, 1.5], stress: [2, 1] }
  expect(read('time (min),stress\n0,2\n1,1', { hold: 1.5 }, 'relaxation').data).toEqual(data)
  expect(read('0,1.5,2\n60,1.5,1', {}, 'relaxation').data).toEqual(data)
  expect(() => read('0,2\n60,1', {}, 'relaxation')).toThrow(/give the stretch that is held/)
})
