import { expect, test } from 'vitest'
import { readTable } from '../../solver/formats/csv/read-table'
import { decodeText } from '../../solver/formats/text'

const COLUMNS = [
  { title: 'Plastic strain', unit: '' },
  { title: 'True stress', unit: 'MPa' },
]

test.for([
  '0,250\n0.05,1300.5',
  '0, 250\r\n\r\n5.D-2, 1300.5\r\n',
  '  0   250\n 0.05  1300.5',
  'Specimen 3\nstrain;stress (MPa)\n0;250\n;\n0,05;1300,5\n',
  '\t0\t250\t\n\t0,05\t1.300,5\t',
  '"0","250"\n"0.05","1,300.5"',
  '0 250\n0,05 1300,5',
  'Stress [GPa]\tStrain (%)\n0,25\t0\n1,3005\t5',
  'strain;stress\n[%];[kPa]\n0;250000\n5;1300500',
  '0%\t250\n5%\t1 300.5',
])('the table %j', (text) => {
  expect(readTable(text, COLUMNS).rows).toEqual([
    [0, 250],
    [0.05, 1300.5],
  ])
})

test.for([
  ['0\t250\n1\t1,300', 'line 2: "1,300" may be a decimal or have a thousands mark'],
  ['0,0,250,5\n0,05,1300,5', 'with decimal commas, put semicolons'],
  ['0,5;2\n1.5;3', 'decimal comma, but "1.5" a decimal point'],
  ['0;1\n1;\n2;3', 'line 2: a cell is empty'],
  ['O;1\n2;3', 'line 1: "O" is not a number'],
  ['0;1\nend;x\n2;3', 'line 2: "end" is not a number'],
  ['hello', 'no row of 2 numbers'],
])('the table %j is refused', ([text, message]) => {
  expect(() => readTable(text, COLUMNS)).toThrow(message)
})

test('a unit that cannot be converted is named', () => {
  expect(readTable('a;b (psf)\n0;1', COLUMNS).notes).toEqual(['True stress is in psf, which was not converted to MPa'])
})

test('text keeps its letters beside a stray byte, and in a short East Asian name', () => {
  const bytes = (...pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece)))
  expect(decodeText(bytes('Größe 20 ', [0xb0], 'C'))).toBe('Größe 20 °C')
  expect(decodeText(Buffer.from('Größe, café, Müller', 'latin1'))).toBe('Größe, café, Müller')
  const shiftJis = [0x83, 0x53, 0x83, 0x80, 0x82, 0xcc, 0x8d, 0xde, 0x97, 0xbf]
  expect(decodeText(bytes('*MATERIAL, NAME=', shiftJis, '\n1, 2, 3\n'))).toContain('ゴムの材料')
})

const HARDENING = [
  { title: 'Plastic strain', unit: '' },
  { title: 'True stress', unit: 'MPa' },
]

test.for(['NaN', '#DIV/0!', '#N/A', 'about 0'])('a first cell of %s does not drop its row', (cell) => {
  expect(() => readTable(`Strain;Stress\n${cell};250\n0.1;300\n0.2;320`, HARDENING)).toThrow(
    `line 2: "${cell}" is not a number`,
  )
})

test('headings choose the columns of a wider table, unless they leave doubt', () => {
  const rows = '\n1,first,250,0\n2,,300,0.1'
  expect(readTable(`Point,Remark,Stress,Strain${rows}`, HARDENING)).toEqual({
    rows: [
      [0, 250],
      [0.1, 300],
    ],
    notes: ['Only the columns "Strain" and "Stress" were read'],
  })
  expect(() => readTable(`Total strain,Remark,Stress,Strain${rows}`, HARDENING)).toThrow('line 2')
  expect(readTable('Stress, strain, and so on\n0,250', HARDENING).rows).toEqual([[0, 250]])
  expect(() => readTable('Strain,Stress,Point\n0,5,250,1', HARDENING)).toThrow('decimal commas')
})
