import '@kitware/vtk.js/Rendering/OpenGL/Profiles/Geometry'
import vtkInteractorStyleManipulator from '@kitware/vtk.js/Interaction/Style/InteractorStyleManipulator'
import vtkLight from '@kitware/vtk.js/Rendering/Core/Light'
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer'
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow'
import vtkRenderWindowInteractor from '@kitware/vtk.js/Rendering/Core/RenderWindowInteractor'
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow'
import { shallowRef } from 'vue'
import { add, radians, type Vector } from '../../solver/math/vector'
import { fitCamera } from './fit-camera'
import { setNavigation } from './navigation'

export type Rgb = [number, number, number]

export const rgbOf = (hex: string): Rgb => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255) as Rgb

/** Where the camera stands, as seen from the model, and which way is up. */
export const VIEWS = {
  // Faces the cuts of a model that symmetry has reduced to x ≥ 0 and y ≥ 0.
  oblique: { from: [-0.9, -1.2, 1.1], up: [0, 0, 1] },
  x: { from: [1, 0, 0], up: [0, 0, 1] },
  y: { from: [0, -1, 0], up: [0, 0, 1] },
  z: { from: [0, 0, 1], up: [0, 1, 0] },
  xBack: { from: [-1, 0, 0], up: [0, 0, 1] },
  yBack: { from: [0, 1, 0], up: [0, 0, 1] },
  zBack: { from: [0, 0, -1], up: [0, 1, 0] },
} satisfies Record<string, { from: Vector; up: Vector }>

/** The vtk.js objects behind the viewport. */
export class Scene {
  readonly renderer = vtkRenderer.newInstance()
  readonly camera = this.renderer.getActiveCamera()
  readonly view = vtkOpenGLRenderWindow.newInstance()
  readonly interactor = vtkRenderWindowInteractor.newInstance()
  private readonly renderWindow = vtkRenderWindow.newInstance()
  private readonly navigation = vtkInteractorStyleManipulator.newInstance()
  private isPlane = false
  private pendingFrame?: number
  private fitWanted = false
  private fittedPosition?: string

  constructor(readonly container: HTMLElement) {
    const { renderer, renderWindow, view, interactor, camera, navigation } = this
    // A little off the line of sight, so that faces at equal angles to it still differ.
    // It comes before the first render, which would add a second and wash out the contour's colours.
    const light = vtkLight.newInstance({ position: [0.2, 0.1, 1] })
    light.setLightTypeToCameraLight()
    renderer.addLight(light)
    renderWindow.addRenderer(renderer)
    renderWindow.addView(view)
    view.setContainer(container)
    interactor.setView(view)
    setNavigation(navigation, false)
    interactor.setInteractorStyle(navigation)
    interactor.initialize()
    interactor.setContainer(container)
    camera.onModified(() => navigation.setCenterOfRotation(camera.getFocalPoint()))

    this.look('oblique')
  }

  /** Draws once, however many changes ask for it before the next frame. */
  requestRender(): void {
    this.pendingFrame ??= requestAnimationFrame(() => {
      this.pendingFrame = undefined
      if (this.fitWanted) this.fitNow()
      this.renderer.resetCameraClippingRange()
      this.renderWindow.render()
    })
  }

  /** Waits for the next frame, by which the scene items have their data. */
  fit(): void {
    this.fitWanted = true
    this.requestRender()
  }

  /** Follows a change of shape, unless the user has chosen a view of their own since the last fit. */
  keepFitted(): void {
    if (this.fittedPosition === this.camera.getPosition().join()) this.fit()
  }

  look(name: keyof typeof VIEWS): void {
    const { from, up } = VIEWS[name]
    this.camera.setPosition(...add(this.camera.getFocalPoint(), from))
    this.camera.setViewUp(up[0], up[1], up[2])
    this.camera.orthogonalizeViewUp()
    this.fit()
  }

  /** A 2D model is seen face on. */
  setPlane(isPlane: boolean): void {
    if (isPlane === this.isPlane) return
    this.isPlane = isPlane
    setNavigation(this.navigation, isPlane)
    this.look(isPlane ? 'z' : 'oblique')
  }

  /** In degrees. */
  turn(sideways: number, upwards: number): void {
    this.camera.azimuth(sideways)
    this.camera.elevation(upwards)
    this.camera.orthogonalizeViewUp()
    this.requestRender()
  }

  zoom(factor: number): void {
    if (this.camera.getParallelProjection()) this.camera.setParallelScale(this.camera.getParallelScale() / factor)
    else this.camera.dolly(factor)
    this.requestRender()
  }

  /** The model keeps its size on the screen. */
  setOrthographic(wanted: boolean): void {
    const { camera } = this
    if (wanted === camera.getParallelProjection()) return
    const halfHeight = camera.getDistance() * Math.tan(radians(camera.getViewAngle() / 2))
    this.keepFitted()
    if (wanted) camera.setParallelScale(halfHeight)
    else camera.dolly(halfHeight / camera.getParallelScale())
    camera.setParallelProjection(wanted)
    this.requestRender()
  }

  /** Draws the scene as it is now so that it fills another canvas. */
  copyTo(context: CanvasRenderingContext2D): void {
    const [width, height] = this.view.getSize()
    this.view.setSize(context.canvas.width, context.canvas.height)
    this.renderer.resetCameraClippingRange()
    this.renderWindow.render()
    context.drawImage(this.view.getCanvas()!, 0, 0)
    this.view.setSize(width, height)
    this.requestRender()
  }

  resize(): void {
    const pixels = (size: number): number => Math.max(1, Math.round(size * devicePixelRatio))
    this.view.setSize(pixels(this.container.clientWidth), pixels(this.container.clientHeight))
    // Resizing clears the canvas, which would flicker until the next frame.
    this.renderWindow.render()
    this.keepFitted()
  }

  dispose(): void {
    cancelAnimationFrame(this.pendingFrame ?? 0)
    // Stays set, so that scene items on their way out ask for no more frames.
    this.pendingFrame = 0
    this.interactor.setContainer(null as never)
    for (const part of [this.interactor, this.navigation, this.view, this.renderWindow]) part.delete()
  }

  private fitNow(): void {
    const { clientWidth, clientHeight } = this.container
    if (!fitCamera(this.renderer, clientWidth / clientHeight || 1)) return
    this.fitWanted = false
    this.fittedPosition = this.camera.getPosition().join()
  }
}

/** The scene of the open project. Scene items are mounted only while there is one. */
export const currentScene = shallowRef<Scene>()
