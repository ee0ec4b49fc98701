import { radians, type Vector } from '../math/vector'
import { angle, type Constants } from './material'

export const fibreOrientation = {
  angle: angle('Angle', { example: 0, description: 'From axis 1 towards axis 2. In a tube: from hoop towards axial.' }),
  elevation: angle('Elevation', { default: 0, description: 'Out of that plane, towards axis 3 (radial in a tube).' }),
}

export function fibreDirection({ angle, elevation }: Constants<typeof fibreOrientation>): Vector {
  const [inPlane, outOfPlane] = [radians(angle), radians(elevation)]
  return [Math.cos(outOfPlane) * Math.cos(inPlane), Math.cos(outOfPlane) * Math.sin(inPlane), Math.sin(outOfPlane)]
}
