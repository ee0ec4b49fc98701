// Bends a cantilever of each brick, one layer thick, and prints the error of its deflection and the cost of an element.
import { Condensation } from '../../solver/analysis/assembly/condensation'
import { createTerm } from '../../solver/analysis/assembly/term-kinds'
import { planOf } from '../../solver/analysis/prepare'
import { BlockWork } from '../../solver/elements/term'
import { warpedBlock } from '../../solver/verification/distorted-cube'
import { fixedIncrements, oneBody, probesOf } from '../../solver/verification/models'

const FAMILIES = [
  ...['displacement', 'three-field', 'reduced', 'incompatible-modes', 'wilson-taylor', 'enhanced-12'],
  ...['equivalent-element', 'nh14', 'sfr8', 'sfr8i', 'rotation-vector', 'quaternion', 'solid-shell'],
]
const [LENGTH, COUNT] = [10, 10]

/** Inner sections lean alternately: by `taper` in the plane, and by `lean` through the thickness, as parts of a cell. */
function beam(formulation, { slenderness = 100, taper = 0, lean = 0, poissonsRatio = 0.3 }) {
  const thickness = LENGTH / slenderness
  const mesh = warpedBlock({ size: [LENGTH, 1, thickness], divisions: [COUNT, 1, 1] }, ([x, y, z]) => {
    const sign = x < 0.5 || x > LENGTH - 0.5 ? 0 : (-1) ** Math.round(x)
    return [x + sign * (taper * (y - 0.5) + lean * (z - thickness / 2)), y, z]
  })
  const selections = [
    ...Object.entries({ root: 0, tip: LENGTH }).map(([name, x]) => ({
      name,
      type: 'plane',
      point: [x, 0, 0],
      normal: [1, 0, 0],
    })),
    { name: 'pin', type: 'nearest', point: [0, 0, 0] },
    { name: 'side', type: 'box', entity: 'nodes', from: [-0.1, -0.1, -1e-6], to: [0.1, 1.1, 1e-6] },
  ]
  // A pure moment, with the root free to contract, has the deflection M L²/(2 E I) at any Poisson's ratio.
  const conditions = [
    { name: 'root', type: 'displacement', on: 'root', x: 0 },
    { name: 'side', type: 'displacement', on: 'side', z: 0 },
    { name: 'pin', type: 'fixed', on: 'pin' },
    { name: 'bend', type: 'pressure', on: 'tip', value: `(z - ${thickness / 2}) * 2 / ${LENGTH ** 2}` },
  ]
  const probes = [{ name: 'w', type: 'displacement', component: 'z', on: 'tip' }]
  const draft = { strain: 'small', ...fixedIncrements(1), selections, conditions, probes }
  return oneBody(mesh, { type: 'linear-elastic', youngsModulus: 1, poissonsRatio }, draft, { formulation })
}

const COLUMNS = {
  'L/h 10': { slenderness: 10 },
  'L/h 100': {},
  'L/h 1000': { slenderness: 1000 },
  'ν 0.4999': { poissonsRatio: 0.4999 },
  tapered: { taper: 0.25 },
  leaning: { lean: 0.25 },
}

/** Of the residual and the tangent, condensed. */
function microseconds(formulation) {
  const plan = planOf(beam(formulation, {}))
  const [spec] = plan.terms
  const size = spec.blocks.start[1]
  const term = createTerm(spec, plan.mesh)
  const work = Object.assign(new BlockWork(size), { size, withTangent: true, instant: { time: 0, timeStep: 0 } })
  const condensation =
    spec.internalCount && new Condensation(spec.internalCount, size - spec.internalCount, new Float64Array(size * size))
  const times = [0, 1, 2, 3].map(() => {
    const start = performance.now()
    for (let k = 0; k < 1000; k++) {
      work.tangent.fill(0)
      term.evaluate(0, work)
      if (condensation) condensation.condense(0, work)
    }
    return performance.now() - start
  })
  return Math.min(...times)
}

console.log(`  ${''.padEnd(20)}${[...Object.keys(COLUMNS), 'µs'].map((title) => title.padStart(10)).join('')}`)
for (const formulation of FAMILIES) {
  const cells = []
  for (const shape of Object.values(COLUMNS)) {
    const { w } = await probesOf(beam(formulation, shape)).catch(() => ({}))
    cells.push(w === undefined ? 'failed' : `${(100 * (w - 1)).toFixed(1)} %`)
  }
  cells.push(microseconds(formulation).toFixed(0))
  console.log(`  ${formulation.padEnd(20)}${cells.map((cell) => cell.padStart(10)).join('')}`)
}
