import { bundled, measure } from './measure.js'

export const title = 'error against slenderness, distortion and cost for each 8-node brick'

export async function run(folder) {
  process.stdout.write(measure(bundled('bricks-session'), folder, { PLIANT_BLAS: 'none' }).stdout)
}
