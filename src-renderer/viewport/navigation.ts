import vtkGesture from '@kitware/vtk.js/Interaction/Manipulators/GestureCameraManipulator'
import vtkPan from '@kitware/vtk.js/Interaction/Manipulators/MouseCameraTrackballPanManipulator'
import vtkRotate from '@kitware/vtk.js/Interaction/Manipulators/MouseCameraTrackballRotateManipulator'
import vtkZoom from '@kitware/vtk.js/Interaction/Manipulators/MouseCameraTrackballZoomManipulator'
import type vtkInteractorStyleManipulator from '@kitware/vtk.js/Interaction/Style/InteractorStyleManipulator'

const [LEFT, MIDDLE, RIGHT] = [1, 2, 3]

/** Drag turns, or pans a 2D model. The other buttons or Shift pan, and the wheel zooms. */
export function setNavigation(style: vtkInteractorStyleManipulator, isPlane: boolean): void {
  style.removeAllManipulators()
  style.addMouseManipulator((isPlane ? vtkPan : vtkRotate).newInstance({ button: LEFT }))
  for (const grip of [{ button: MIDDLE }, { button: RIGHT }, { button: LEFT, shift: true }]) {
    style.addMouseManipulator(vtkPan.newInstance(grip))
  }
  style.addMouseManipulator(vtkZoom.newInstance({ scrollEnabled: true, dragEnabled: false }))
  style.addGestureManipulator(vtkGesture.newInstance())
}
