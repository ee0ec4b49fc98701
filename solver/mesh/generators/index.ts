import type { MeshRecipe, Recipe } from '../../model/schema/meshes'
import { Refusal } from '../../problems'
import { cellTypeNamed, cellTypeWith } from '../cell-types'
import type { NamedMesh } from '../mesh'
import type { Fineness } from '../operations'
import { artery } from './artery'
import { block, blockSection, panelSection, rectangle, taperedPanel } from './block'
import { annulusSection, arcSection, beamSection, curvedBeam, cylindricalPanel, slitAnnulus } from './curved-shapes'
import { circle, cylinder, disc } from './disc'
import { explicit } from './explicit'
import { fibreRod } from './fibre-rod'
import { shellMeridian, sphereMeridian } from './meridians'
import { meshPatches } from './mesh-patches'
import type { Patch } from './patch'
import { plateSection, plateWithHole } from './plate-with-hole'
import { extrusion, profileSection, revolution } from './profile'
import { sphere, sphericalShell } from './sphere'
import { stent } from './stent'
import { flat, type Tile } from './tiles'
import { tube, tubeSection } from './tube'
import { ventricle } from './ventricle'

type Shape = Exclude<MeshRecipe['type'], 'explicit'>

const SOLIDS: { [Type in Shape]?: (recipe: Recipe<Type>) => Patch[] } = {
  block,
  tube,
  cylinder,
  disc,
  sphere,
  'spherical-shell': sphericalShell,
  'plate-with-hole': plateWithHole,
  'tapered-panel': taperedPanel,
  'curved-beam': curvedBeam,
  'cylindrical-panel': cylindricalPanel,
  'slit-annulus': slitAnnulus,
  extrusion,
  revolution,
  artery,
  stent,
  ventricle,
  'fibre-rod': fibreRod,
}

/** What 2D cells fill: the section across z, or that through the axis of a body of revolution. */
const SECTIONS: { [Type in Shape]?: (recipe: Recipe<Type>) => Tile[] } = {
  rectangle,
  block: blockSection,
  tube: tubeSection,
  cylinder: circle,
  disc: (recipe) => circle(recipe, recipe.rings),
  sphere: sphereMeridian,
  'spherical-shell': shellMeridian,
  'plate-with-hole': plateSection,
  'tapered-panel': panelSection,
  'curved-beam': beamSection,
  'cylindrical-panel': arcSection,
  'slit-annulus': annulusSection,
  extrusion: profileSection,
  revolution: profileSection,
}

const MERIDIANS: Shape[] = ['revolution', 'sphere', 'spherical-shell']

/** Whether 2D cells give a section through the shape's axis. */
export const isMeridian = ({ type }: MeshRecipe): boolean => MERIDIANS.includes(type as Shape)

function patchesOf(recipe: Recipe<Shape>): Patch[] {
  if (cellTypeNamed(recipe.cell).dimension === 3) return SOLIDS[recipe.type]!(recipe as never)
  const section = SECTIONS[recipe.type]
  if (!section) {
    const others = Object.keys(SECTIONS).join(', ')
    throw new Refusal(`this shape needs 3D cells; these take 2D ones: ${others}`, { path: ['cell'] })
  }
  const isStacked = !['rectangle', 'tube', 'cylindrical-panel', ...MERIDIANS].includes(recipe.type)
  if (isStacked && 'layers' in recipe && recipe.layers?.length)
    throw new Refusal('lie along z, which 2D cells lack; a rectangle has layers along x or y', { path: ['layers'] })
  return flat(section(recipe as never))
}

/** A shape is meshed afresh at the given fineness. A listed mesh comes as it is listed. */
export function generateMesh(recipe: MeshRecipe, { refinements, order }: Fineness = { refinements: 0 }): NamedMesh {
  if (recipe.type === 'explicit') return explicit(recipe)
  const type = cellTypeNamed(recipe.cell)
  return meshPatches(patchesOf(recipe), order ? cellTypeWith(type.family, order) : type, refinements)
}
