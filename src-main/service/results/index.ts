import { contour } from './contour'
import { exportVtk, zipVtk } from './vtk-export'

export const resultsTasks = { contour, exportVtk, zipVtk }
