import vtkCellArray from '@kitware/vtk.js/Common/Core/CellArray'
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData'
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor'
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper'
import { onScopeDispose, watchEffect } from 'vue'
import { currentScene } from './scene'

/** A coincident-topology offset that spans the whole depth of the scene. */
export const IN_FRONT_OF_ALL = -65_000

export interface Drawable {
  actor: vtkActor
  mapper: vtkMapper
  data: vtkPolyData
  /** Runs the change now and whenever what it reads changes, and draws again after each. */
  update(change: () => void): void
}

/** An actor with its mapper and data, in the scene for as long as the calling component lives. */
export function useActor(): Drawable {
  const scene = currentScene.value!
  const data = vtkPolyData.newInstance()
  const mapper = vtkMapper.newInstance({ scalarVisibility: false })
  const actor = vtkActor.newInstance()
  mapper.setInputData(data)
  mapper.setResolveCoincidentTopologyToPolygonOffset()
  actor.setMapper(mapper)
  scene.renderer.addActor(actor)

  onScopeDispose(() => {
    scene.renderer.removeActor(actor)
    for (const part of [actor, mapper, data]) part.delete()
    scene.requestRender()
  })

  function update(change: () => void): void {
    watchEffect(() => {
      change()
      data.modified()
      scene.requestRender()
    })
  }

  return { actor, mapper, data, update }
}

/** Cells of `size` vertices each, in vtk.js's layout. */
export function cellArray(vertices: ArrayLike<number>, size: number): vtkCellArray {
  const values = new Uint32Array((vertices.length / size) * (size + 1))
  for (let from = 0, to = 0; from < vertices.length; from++) {
    if (from % size === 0) values[to++] = size
    values[to++] = vertices[from]
  }
  return vtkCellArray.newInstance({ values })
}
