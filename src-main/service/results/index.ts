import { contour, pick } from './contour'
import { fieldCsv } from './csv-export'
import { pointHistory, samples, symmetries } from './samples'
import { exportVtk, zipVtk } from './vtk-export'

export const resultsTasks = { contour, pick, samples, pointHistory, symmetries, fieldCsv, exportVtk, zipVtk }
