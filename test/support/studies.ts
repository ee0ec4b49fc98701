import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pulledCube } from '../service/client'

/** Its probe `lift` is `load` over `modulus`. */
export function variedCube(modulus = 100) {
  const cube = pulledCube({ increments: 1 })
  return {
    ...cube,
    parameters: [...cube.parameters, { name: 'modulus', value: modulus }],
    materials: [{ ...cube.materials[0], youngsModulus: 'modulus' }],
  }
}

export const csvOf = (folder) =>
  readFileSync(join(folder, 'study.csv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(',').map((cell) => (cell && !isNaN(cell) ? +cell : cell)))
