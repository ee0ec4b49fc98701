import { bundled, measure } from './measure.js'

export const title = "error against time for each family of elements, on Cook's membrane and on the artery"

export async function run(folder) {
  process.stdout.write(measure(bundled('elements-session'), folder, { PLIANT_BLAS: 'none' }).stdout)
}
