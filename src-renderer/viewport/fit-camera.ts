import type vtkActor from '@kitware/vtk.js/Rendering/Core/Actor'
import type vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper'
import type vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer'
import { add, cross, radians, scale, subtract, type Vector } from '../../solver/math/vector'

/** The part of the view's width and height that the model may fill. The rest is for the legend and the slider. */
const FILL = [0.62, 0.78]

function visiblePoints(renderer: vtkRenderer): ArrayLike<number>[] {
  const actors = (renderer.getActors() as vtkActor[]).filter((actor) => actor.getVisibility() && actor.getUseBounds())
  return actors.map((actor) => (actor.getMapper() as vtkMapper).getInputData()?.getPoints().getData() ?? [])
}

/** The largest value of each direction's product with a point. */
function reach(pointLists: ArrayLike<number>[], directions: Vector[]): number[] {
  return directions.map(([x, y, z]) => {
    let most = -Infinity
    for (const p of pointLists) {
      for (let k = 0; k < p.length; k += 3) most = Math.max(most, x * p[k] + y * p[k + 1] + z * p[k + 2])
    }
    return most
  })
}

/**
 * Moves the camera, without turning it, until the outline of what is drawn fills the view. vtk.js's own fit takes a
 * bounding sphere, which leaves a sector or a thin film small and off centre. Gives false if nothing is drawn.
 */
export function fitCamera(renderer: vtkRenderer, aspect: number): boolean {
  const camera = renderer.getActiveCamera()
  const points = visiblePoints(renderer)
  const ahead: Vector = camera.getDirectionOfProjection()
  const up: Vector = camera.getViewUp()
  const [far, near] = reach(points, [ahead, scale(ahead, -1)])
  if (!Number.isFinite(far)) return false

  const tangent = Math.tan(radians(camera.getViewAngle() / 2))
  let [focus, distance] = [scale(ahead, (far - near) / 2), 0]
  for (const [k, side] of [cross(ahead, up), up].entries()) {
    // Two opposite walls of the view's pyramid, each pushed in until it touches the model.
    const slope = tangent * FILL[k] * (k === 0 ? aspect : 1)
    const lean = camera.getParallelProjection() ? 0 : slope
    const [high, low] = reach(
      points,
      [side, scale(side, -1)].map((way) => subtract(way, scale(ahead, lean))),
    )
    focus = add(focus, scale(side, (high - low) / 2))
    distance = Math.max(distance, ((high + low) / 2 + (lean * (far - near)) / 2) / slope)
  }
  camera.setParallelScale(distance * tangent)
  camera.setFocalPoint(...focus)
  camera.setPosition(...subtract(focus, scale(ahead, Math.max(distance, far + near))))
  return true
}
