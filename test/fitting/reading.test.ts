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

test.for([
  ['Stretch,kPa', 1.5, 250],
  ['Stretch,Stress (kPa) eng', 1.5, 250],
  ['Stretch,kPa stress (eng)', 1.5, 250],
  ['Stretch,Stress (in kPa)', 1.5, 250],
  ['Stretch,StressKilopascal', 1.5, 250],
  ['Stretch,Stress (kN/m2)', 1.5, 250],
  ['Stretch,Stress (N/m²)', 1.5, 250e3],
  ['Stretch,Stress [N·m⁻²]', 1.5, 250e3],
  ['Stretch,σ / N/cm^2', 1.5, 25],
  ['Stretch,Stress bar', 1.5, 2.5],
  ['Stretch,Stress (bar) eng', 1.5, 2.5],
  ['Stretch,Bar 2 stress', 1.5, 0.25],
  ['Stretch,Stress mmHg', 1.5, 250e3 / (13.5951 * 9.80665)],
  ['Stretch,Stress (mm Hg)', 1.5, 250e3 / (13.5951 * 9.80665)],
  ['Stretch,Stress [cmH₂O]', 1.5, 250e3 / (10 * 9.80665)],
  ['Stretch,Stress kg/cm²', 1.5, 25 / 9.80665],
  ['Stretch,Stress (mN/mm²)', 1.5, 250],
  ['Stretch,Stress (MN/m²)', 1.5, 0.25],
  ['% strain,σ/kPa', 50, 250],
  ['Strain (percent),Stress', 50, 0.25],
  ['Strain%,Stress', 50, 0.25],
  ['epsilon (mm/m),Stress', 500, 0.25],
  ['Elongation (mm/mm),Stress', 0.5, 0.25],
  ['Stretch,Kirchhoff stress (MPa)', 1.5, 0.375],
  ['Stretch,First Piola-Kirchhoff stress', 1.5, 0.25],
  ['Stretch,Piola-Kirchhoff II stress', 1.5, 0.25 / 1.5],
  ['Stretch,Second Piola-Kirchhoff stress', 1.5, 0.25 / 1.5],
])('the headings %j give the units and measures', ([headings, ...row]) => {
  const { data } = read(`${headings}\n${row}\n${row}`)
  expect(data).toMatchObject({ stretch: near([1.5, 1.5]), stress: near([0.25, 0.25]) })
})

test.for(['Stress (10^3 Pa)', 'Stress (psf) eng', 'Stress mPa', 'Stress (mN/m2)'])(
  '%j is not converted, with a note',
  (heading) => expect(read(`Stretch,${heading}\n1,0\n2,1`).notes.join()).toMatch(/not converted/),
)

test.for([
  ['Elongation (mm),Stress', /is a length/],
  ['Extension_mm,Stress', /is a length/],
  ['Displacement,Stress', /is a length/],
  ['Stretch,Stress (kN)', /is a force/],
  ['Stretch,Compressive stress', /opposes/],
])('the headings %j are refused', ([headings, message]) => expect(() => read(`${headings}\n1,0\n2,1`)).toThrow(message))

test.for([
  ['Compressive strain (%),Compressive stress\n0,0\n20,1', 2],
  ['Strain,Compression stress\n0,0\n0.2,1', 2],
  ['Stretch,Compressive stress\n1,0\n0.8,1', 1],
  ['Compressive strain,Compressive stress\n0,0\n-0.2,-1', 0],
])('the compression %j is negative', ([text, flips]) => {
  const { data, notes } = read(text)
  expect(data).toMatchObject({ stretch: near([1, 0.8]), stress: near([0, -1]) })
  expect(notes.filter((note) => note.includes('negative'))).toHaveLength(flips)
})

test.for([
  'Stretch 2,Stress 2,Stretch 1,Stress 1\n1.2,4,1.1,3',
  'lambda2,lambda1,stress1,stress2\n1.2,1.1,3,4',
  'λ₁,λ₂,P22 (N/mm2),P11 (N/mm2)\n1.1,1.2,4,3',
  'Stress_yy,StressX,Stretch (y),Stretch (x)\n4,3,1.2,1.1',
  'l2,s2,l1,s1\n1.2,4,1.1,3',
  'Stretch 1,Stretch 2,Stress 1 (kPa),Stress 2\n1.1,1.2,3000,4000',
])('the headings of %j choose the axes', (text) => {
  expect(read(`${text}\n${text.split('\n')[1]}`, {}, 'biaxial').data).toMatchObject({
    stretch: [1.1, 1.1],
    stretch2: [1.2, 1.2],
    stress: near([3, 3]),
    stress2: near([4, 4]),
  })
})

test('biaxial strains do not pass for stretches, but one axis may shorten under tension', () => {
  expect(() => read('0.1,0.1,1,1\n0.2,0.2,2,2', {}, 'biaxial')).toThrow(/opposes/)
  expect(read('1,1,0,0\n1.5,0.9,1.2,0.3', {}, 'biaxial').data.stretch2).toEqual([1, 0.9])
})

test('a stretch that is held neither replaces a column nor is 1', () => {
  expect(() => read('Time,Stretch,Stress\n0,1.5,2\n1,1.5,1', { hold: 1.2 }, 'relaxation')).toThrow(/gives the stretch/)
  expect(() => read('0,2\n1,1', { hold: 1 }, 'relaxation')).toThrow(/no deformation/)
  expect(() => read('0,2\n1,1', { hold: 0, strain: 'true' }, 'relaxation')).toThrow(/no deformation/)
})
