import { contour, pick } from './contour'
import { fieldCsv } from './csv-export'
import { fieldPairs } from './field-pairs'
import { pointHistory, samples, symmetries } from './samples'
import { deformedStl } from './stl-export'
import { exportVtk, zipVtk } from './vtk-export'

export const resultsTasks = {
  contour,
  pick,
  samples,
  pointHistory,
  symmetries,
  fieldCsv,
  deformedStl,
  fieldPairs,
  exportVtk,
  zipVtk,
}
