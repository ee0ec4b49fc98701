import { projectFromTemplate } from '../../templates'
import { arteryRing, twoFamilies } from '../artery-ring'
import { holds, relative, type Check, type VerificationCase } from '../case'
import { named } from '../dielectrics'
import { probesAt, solved } from '../models'

const SECTOR = { inner: 1.4, outer: 1.8, closing: 360 / (360 - 120), axial: 1.2 }
const TISSUE = { mu: 0.03, k1: 0.02, k2: 1.5, angle: 35 }

/** σθθ − σrr of the incompressible tissue. */
function stressDifference(hoop: number): number {
  const { mu, k1, k2, angle } = TISSUE
  const share = Math.cos((angle * Math.PI) / 180) ** 2
  const strain = Math.max(hoop ** 2 * share + SECTOR.axial ** 2 * (1 - share) - 1, 0)
  return (
    mu * (hoop ** 2 - (hoop * SECTOR.axial) ** -2) + 4 * k1 * strain * Math.exp(k2 * strain ** 2) * hoop ** 2 * share
  )
}

/** The closed ring with inner radius `a`: its outer radius, the pressure that holds it, and its hoop stresses. */
function closedRing(a: number): { outer: number; pressure: number; innerHoop: number; outerHoop: number } {
  const { inner, outer: open, closing, axial } = SECTOR
  const outer = Math.sqrt(a * a + (open ** 2 - inner ** 2) / (closing * axial))
  const differenceAt = (r: number): number =>
    stressDifference((closing * r) / Math.sqrt(inner ** 2 + closing * axial * (r * r - a * a)))
  let pressure = 0
  for (let k = 0.5, width = (outer - a) / 2000; k < 2000; k++)
    pressure += (differenceAt(a + k * width) * width) / (a + k * width)
  return { outer, pressure, innerHoop: differenceAt(a) - pressure, outerHoop: differenceAt(outer) }
}

function radiusUnder(pressure: number): number {
  let [low, high] = [0.3, 2]
  while (high - low > 1e-12) {
    const middle = (low + high) / 2
    if (closedRing(middle).pressure < pressure) low = middle
    else high = middle
  }
  return low
}

/** The mesh is the sector closed to a radius that is not its equilibrium. */
async function openingAngle(): Promise<Check[]> {
  const [meshed, pressure] = [0.9, 0.0133]
  const { inner, closing, axial } = SECTOR
  const material = {
    type: 'holzapfel-gasser-ogden',
    mu: TISSUE.mu,
    kappa: 3000,
    fibres: twoFamilies(TISSUE.angle, TISSUE.k1, TISSUE.k2),
  }
  const axis1 = `${closing} * sqrt(x^2 + y^2) / sqrt(${inner ** 2} + ${closing * axial} * (x^2 + y^2 - ${meshed ** 2}))`
  const steps = ['rest', 'load'].map((name) => ({ name, type: 'static' as const }))
  const ring = arteryRing(
    { radii: [meshed, closedRing(meshed).outer], material, pressure, cell: 'hex20', divisions: 10 },
    { steps },
    { prestretch: { axis1, axis2: axial } },
  )
  Object.assign(named(ring, 'conditions', 'lumen'), { steps: ['load'] })
  const solution = await solved(ring)
  return [0, pressure].flatMap((load, k) => {
    const [found, radius] = [probesAt(solution, k + 1), radiusUnder(load)]
    const { innerHoop, outerHoop } = closedRing(radius)
    return [
      relative(`inner radius at ${load} MPa`, meshed + found.inner, radius, 1e-3),
      relative(`inner hoop stress at ${load} MPa`, found.innerHoop, innerHoop, 0.01),
      relative(`outer hoop stress at ${load} MPa`, found.outerHoop, outerHoop, 0.01),
    ]
  })
}

/** The paper's artery and stent radius, with our own pattern. */
async function expandedIn(invariants: 'full' | 'isochoric'): Promise<Record<string, number>> {
  const project = projectFromTemplate('stent-deployment', {
    fineness: 'coarse',
    lumen: 1.2,
    expandedDiameter: 1.5,
    friction: 0,
  })
  named(project, 'materials', 'wall').invariants = invariants
  project.probes!.push(
    { name: 'mises', type: 'stress', on: 'artery' },
    { name: 'pressureStress', type: 'stress', component: 'pressure', on: 'artery' },
  )
  return probesAt(await solved(project), 1)
}

export const STENT_CASES: VerificationCase[] = [
  {
    id: '019-f',
    source: 'Nolan et al. (2014), §5.2, which gives orderings and no numbers',
    async run() {
      const [full, isochoric] = [await expandedIn('full'), await expandedIn('isochoric')]
      const ordering = (what: string, name: string): Check =>
        holds(
          `${what}: ${full[name].toPrecision(3)} with full invariants is beyond ${isochoric[name].toPrecision(3)} with isochoric ones`,
          Math.abs(full[name]) > 1.05 * Math.abs(isochoric[name]),
        )
      return [
        ordering('radial force, N', 'radialForce'),
        ordering('mean von Mises stress in the wall, MPa', 'mises'),
        ordering('mean pressure stress, MPa', 'pressureStress'),
      ]
    },
  },
  {
    id: 'opening-angle',
    source: 'An incompressible tube closed from a sector (Chuong and Fung 1986), solved in one dimension',
    run: openingAngle,
  },
]
