import { planOf } from '../../analysis/prepare'
import { hexfemListing } from '../../formats/hexfem/listing'
import { readHexfem } from '../../formats/hexfem/read-hexfem'
import { relative, type Check } from '../case'
import { solved } from '../models'

const SQUARE = ['0, 0', '1, 0', '1, 1', '0, 1']

/** Two stacked unit cubes, pressed at their four top corners. */
export const STACKED_CUBES = [
  ...[0, 1, 2].flatMap((z) => SQUARE.map((corner, k) => `N, ${4 * z + k + 1}, ${corner}, ${z}`)),
  ...[1, 2, 3, 4].map((node) => `D, ${node}, ALL, 0`),
  ...[9, 10, 11, 12].map((node) => `F, ${node}, FZ, -5.`),
  ...['MAT, 1', 'MP, EX, 1, 300.', 'MP, NUXY, 1, 0.4', 'E, 1, 2, 3, 4, 5, 6, 7, 8', 'E, 5, 6, 7, 8, 9, 10, 11, 12'],
  ...['DIS', 'FOR', 'STE', 'PST', 'VOB', 'VOA'].map((output) => `ZOU, ${output}`),
].join('\n')

/** From hexfem's input to its printed output. */
export async function listedCubes(): Promise<Check[]> {
  const { project, hexfemOutputs } = readHexfem(STACKED_CUBES)
  const lines = [...hexfemListing(planOf(project), (await solved(project)).frame, hexfemOutputs)]
  function printed(quantity: string, mark: string, occurrence: number, references: number[]): Check[] {
    const values = lines.filter((line) => line.includes(mark))[occurrence].match(/\S+E\S+/g)!
    return references.map((reference, k) =>
      relative(`listing: ${quantity}, value ${k + 1}`, Number(values[k]), reference, 1e-6),
    )
  }
  return [
    ...printed('displacement of node 5', 'displ:', 4, [-1.714286e-2, -1.714286e-2, -5.396825e-2]),
    ...printed('displacement of node 9', 'displ:', 8, [-1.142857e-2, -1.142857e-2, -1.231746e-1]),
    ...printed('reaction at node 1', 'force:', 0, [1.904762, 1.904762, 5]),
    ...printed('principal strains of element 0', 'principal', 0, [1.714286e-2, 1.714286e-2, -5.396825e-2]),
    ...printed('principal strains of element 1', 'principal', 1, [2.857143e-2, 2.857143e-2, -6.920635e-2]),
    ...printed('deformed volume of element 0', 'after', 0, [0.9788378]),
    ...printed('deformed volume of element 1', 'after', 1, [0.9847518]),
  ]
}
