import vtkGesture from '@kitware/vtk.js/Interaction/Manipulators/GestureCameraManipulator'
import vtkPan from '@kitware/vtk.js/Interaction/Manipulators/MouseCameraTrackballPanManipulator'
import vtkRotate from '@kitware/vtk.js/Interaction/Manipulators/MouseCameraTrackballRotateManipulator'
import vtkZoom from '@kitware/vtk.js/Interaction/Manipulators/MouseCameraTrackballZoomManipulator'
import vtkInteractorStyleManipulator from '@kitware/vtk.js/Interaction/Style/InteractorStyleManipulator'

const [LEFT, MIDDLE, RIGHT] = [1, 2, 3]

/** Drag turns, the other buttons or Shift pan, and the wheel zooms. */
export function createNavigation(): vtkInteractorStyleManipulator {
  const style = vtkInteractorStyleManipulator.newInstance()
  style.addMouseManipulator(vtkRotate.newInstance({ button: LEFT }))
  for (const grip of [{ button: MIDDLE }, { button: RIGHT }, { button: LEFT, shift: true }]) {
    style.addMouseManipulator(vtkPan.newInstance(grip))
  }
  style.addMouseManipulator(vtkZoom.newInstance({ scrollEnabled: true, dragEnabled: false }))
  style.addGestureManipulator(vtkGesture.newInstance())
  return style
}
