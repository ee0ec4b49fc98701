import { describe, expect, test } from 'vitest'
import { prepare, solve } from '../../solver'
import { Swelling } from '../../solver/materials/media/swelling'
import { GEL } from '../../solver/verification/cases/gels'
import { MUSCLE } from '../../solver/verification/cases/myocardium'
import { distortedCube } from '../../solver/verification/distorted-cube'
import { oneBody, probesOf, rollers, solved } from '../../solver/verification/models'
import { distortedSquare } from '../../solver/verification/plane-patch'
import { twoBlocks } from '../../solver/verification/two-blocks'
import { noise } from '../support/random'
import { expectConsistentTangents } from '../support/tangents'

const START = { name: 'start', type: 'initial-state' }
const MM = 1e-3
const EQUILIBRIUM = [{ name: 'swell', type: 'equilibrium' }]
const bath = (on, more) => ({ name: `bath ${on}`, type: 'bath', on, ...more })
const messagesOf = (project) =>
  prepare(project)
    .problems.map(({ message }) => message)
    .join('\n')
const cube = (material, conditions, draft = {}, section = {}, divisions = [2, 2, 2]) =>
  oneBody(
    { type: 'block', size: [MM, MM, MM], divisions },
    material,
    {
      conditions: [...rollers('xMin', 'yMin', 'zMin'), ...conditions],
      probes: [{ name: 'u', type: 'displacement', component: 'z', at: [0, 0, MM] }],
      ...draft,
    },
    section,
  )

describe('tangents match differences of the residual', () => {
  // Constants of order one, so that every block of the tangent counts.
  const gel = {
    type: 'hydrogel',
    mu: 1,
    kappa: 3,
    chi: 0.3,
    polymerFraction: 0.4,
    diffusivity: 2,
    molarVolume: 0.5,
    thermalEnergy: 1,
  }
  const muscle = {
    ...MUSCLE,
    kappa: 10,
    conductivity: 3,
    tensionPerPotential: 1,
    restingPotential: -1,
    switchPotential: 0,
    switchSteepness: 2,
    restingRate: 30,
    excitedRate: 3,
    timeScale: 0.5,
  }

  test.each([
    ['hex8', {}],
    ['hex8', { formulation: 'displacement', storage: 'consistent' }],
    ['hex8', { formulation: 'three-field' }],
    ['hex20', {}],
    ['tet4', {}],
    ['tet10', {}],
    ['wedge6', {}],
    ['quad4', { plane: 'axisymmetric' }],
    ['tri3', { plane: 'axisymmetric' }],
    ['quad4', { plane: 'strain' }],
  ])('a gel of %s, %j', (cell, section) => {
    const mesh = section.plane ? distortedSquare(cell) : distortedCube(cell)
    expectConsistentTangents(oneBody(mesh, gel, { conditions: [START] }, section), {
      amplitude: 0.004,
      tolerance: 1e-6,
    })
  })

  test('a viscous gel with an Arruda–Boyce network', () => {
    const material = {
      ...gel,
      network: 'arruda-boyce',
      lockingStretch: 2.5,
      branches: [{ mu: 1, relaxationTime: 0.2 }],
    }
    expectConsistentTangents(oneBody(distortedCube('hex8'), material, { conditions: [START] }), { amplitude: 0.01 })
  })

  test.each([
    ['hex8', 'displacement'],
    ['hex8', 'mean-dilatation'],
    ['tet10', 'continuous-pressure'],
    ['tet4', 'smoothed-node'],
    ['tet4', 'smoothed-face-node'],
  ])('muscle of %s, %s', (cell, formulation) =>
    expectConsistentTangents(oneBody(distortedCube(cell), muscle, {}, { formulation }), {
      amplitude: 0.004,
      tolerance: 1e-6,
    }),
  )
})

test('the polymer fraction stays within (0, 1) and meets its equation, whatever the state', () => {
  const random = noise(3)
  for (let trial = 0; trial < 500; trial++) {
    const law = {
      ...GEL,
      kind: 'swelling',
      solventPotential: 0,
      chi: 0.6 + random(),
      polymerFraction: 0.5 + 0.499 * random(),
    }
    const history = { committed: Float64Array.of(1, 20 * random(), 1), trial: new Float64Array(3) }
    const medium = Object.assign(new Swelling(law, history), { value: 3e4 * random() ** 3 - 100 })
    const J = Math.exp(2 + 2.5 * random())
    medium.evaluateVolumetric(J - 1, new Float64Array(3))
    const phi = 1 / (1 + Math.exp(-history.trial[1]))
    const L = Math.log((J * phi) / law.polymerFraction)
    const potential = law.thermalEnergy * (phi + Math.log1p(-phi) + law.chi * phi ** 2) + 90 * (L ** 2 / 2 - L)
    expect(phi > 0 && phi < 1).toBe(true)
    expect(potential).toBeCloseTo(medium.value, 4)
  }
})

test('an Arruda–Boyce network swells less, and as a neo-Hookean one if its chains are long', async () => {
  const stretch = async (lockingStretch) =>
    1 +
    (
      await probesOf(
        cube({ ...GEL, network: 'arruda-boyce', lockingStretch }, [START, bath('body.zMax')], { steps: EQUILIBRIUM }),
      )
    ).u /
      MM
  expect(await stretch(1000)).toBeCloseTo(2.34164, 2)
  expect(await stretch(3)).toBeLessThan(2.25)
})

test.each(['hex8', 'tet4'])('a sudden bath on dry %s cells ends in the equilibrium', async (cell) => {
  const project = cube(GEL, [START, bath('body.zMax'), bath('body.xMax')], {
    steps: [{ name: 'soak', type: 'transient', duration: 1e6 }],
  })
  project.parts[0].mesh.cell = cell
  const { summary, frame } = await solved(project)
  expect(1 + summary.probes.u / MM).toBeCloseTo(2.34164, 4)
  expect(Math.max(...frame.points.chemical_potential.map(Math.abs))).toBeLessThan(1e-3)
})

test('a swollen gel dries again, and one that is taken from its bath keeps its solvent', async () => {
  const conditions = [
    START,
    bath('body.zMax', { steps: ['swell'] }),
    bath('body.xMax', { potential: -13440.95, steps: ['dry'] }),
  ]
  const steps = [
    ...EQUILIBRIUM,
    { name: 'wait', type: 'transient', duration: 1e5, loading: 'ramp' },
    { name: 'dry', type: 'equilibrium' },
  ]
  const { history } = await solved(cube(GEL, conditions, { steps }))
  const endOf = (name) => history.findLast(({ step }) => step === name).probes.u / MM
  expect(endOf('wait')).toBeCloseTo(endOf('swell'), 7)
  expect(endOf('dry')).toBeCloseTo(0, 4)
})

test('the steady flux through a held layer is the influx', async () => {
  const conditions = [
    START,
    { name: 'held', type: 'fixed', on: 'all' },
    bath('body.zMin'),
    { name: 'in', type: 'solvent-flux', on: 'body.zMax', value: 1e-3 },
  ]
  const { frame } = await solved(
    cube({ ...GEL, polymerFraction: 0.2 }, conditions, { steps: [{ name: 'flow', type: 'transient', duration: 1e5 }] }),
  )
  expect(frame.cells.solvent_flux[2] / -1e-3).toBeCloseTo(1, 6)
})

describe('a gel beside other bodies', () => {
  const pair = (conditions, upper, draft = {}) => {
    const [size, divisions] = [
      [MM, MM, MM],
      [2, 2, 2],
    ]
    const sides = ['lower', 'upper'].flatMap((part) =>
      ['xMin', 'xMax', 'yMin', 'yMax'].map((face) => ({ name: part + face, type: 'symmetry', on: `${part}.${face}` })),
    )
    return twoBlocks({ size, divisions }, { size, divisions: [3, 3, 1], origin: [0, 0, upper.gap + MM] }, GEL, {
      materials: [
        { name: 'gel', ...GEL },
        { name: 'other', ...upper.material },
      ],
      sections: [
        { name: 'lower', on: 'lower', material: 'gel' },
        { name: 'upper', on: 'upper', material: 'other' },
      ],
      conditions: [
        START,
        ...sides,
        { name: 'base', type: 'fixed', on: 'lower.zMin' },
        bath('lower.zMin'),
        ...conditions,
      ],
      steps: EQUILIBRIUM,
      solver: { stability: 'never' },
      probes: [
        { name: 'u', type: 'displacement', component: 'z', on: 'upper.zMax' },
        { name: 'stress', type: 'stress', component: 'zz', on: 'upper' },
      ],
      ...draft,
    })
  }

  test('solvent passes a tie', async () => {
    const { u } = await probesOf(
      pair([{ name: 'tie', type: 'tie', on: 'upper.zMin', against: 'lower.zMax' }], { gap: 0, material: GEL }),
    )
    expect(1 + u / (2 * MM)).toBeCloseTo(4.82858, 4)
  })

  test('it swells against a stop with the pressure that its equations give', async () => {
    const conditions = [
      { name: 'stop', type: 'fixed', on: 'upper.zMax' },
      { name: 'touch', type: 'contact', on: 'lower.zMax', against: 'upper.zMin' },
    ]
    const { stress } = await probesOf(
      pair(conditions, { gap: MM, material: { type: 'neo-hooke', mu: 1e10, kappa: 1e10 } }),
    )
    // At a stretch of 2, by bisection of Datta's eq. 14.
    const strainOf = (phi) => Math.log((2 * phi) / 0.999)
    let [low, high] = [0.01, 0.99]
    for (let k = 0; k < 50; k++) {
      const phi = (low + high) / 2
      const L = strainOf(phi)
      if (GEL.thermalEnergy * (phi + Math.log(1 - phi) + 0.485 * phi ** 2) + 90 * (L ** 2 / 2 - L) > 0) low = phi
      else high = phi
    }
    const expected = (1e5 * (4 - 0.999 ** (2 / 3)) + (5e6 * 0.999 * strainOf(low)) / low) / 2
    expect(stress / expected).toBeCloseTo(1, 2)
  })
})

test.each([
  [{ polymerFraction: 1 }, [START], /must lie between 0 and 1, not at 1; for a dry gel take 0.999/],
  [{ polymerFraction: -0.2 }, [START], /must lie between 0 and 1/],
  [{}, [], /the gel of elements .* has no initial state/],
  [{ permittivity: 1 }, [START], /cannot also be a dielectric/],
  [
    {},
    [START, { name: 'f', type: 'solvent-flux', on: 'body.zMax', value: 1 }],
    /goes on supplying, so there is no equilibrium/,
  ],
  [{}, [START, { name: 's', type: 'stimulus', on: 'all' }], /touches no excitable tissue/],
])('a faulty gel is refused: %#', (constants, conditions, message) =>
  expect(messagesOf(cube({ ...GEL, ...constants }, conditions, { steps: EQUILIBRIUM }))).toMatch(message),
)

test('a gel is refused in an element that cannot hold it, and a bath without a gel', () => {
  expect(messagesOf(cube(GEL, [START], {}, { formulation: 'solid-shell' }))).toMatch(
    /is a gel; these would work: displacement, three-field, mean-dilatation$/,
  )
  expect(messagesOf(cube({ type: 'neo-hooke', mu: 1, kappa: 2 }, [bath('body.zMax')]))).toMatch(/touches no gel/)
})

test('a run of a gel gives the same on threads, and when it is resumed', async () => {
  const project = cube(GEL, [START, bath('body.zMax')], {
    steps: [{ name: 'soak', type: 'transient', duration: 50, accuracy: 0.01 }],
  })
  const outputs = []
  const whole = await solve(project, { onOutput: (output) => void outputs.push(output) })
  const { checkpoint, probes } = outputs[outputs.length >> 1]
  expect((await solve(project, { from: { checkpoint, probes } })).summary.probes.u).toBeCloseTo(
    whole.summary.probes.u,
    14,
  )
  expect((await solve(project, { threads: 2 })).summary.probes.u / whole.summary.probes.u).toBeCloseTo(1, 7)
})

test('an equilibrium step ends all creep', async () => {
  const material = {
    type: 'linear-elastic',
    youngsModulus: 2,
    poissonsRatio: 0.3,
    branches: [{ mu: 5, relaxationTime: 1e4 }],
  }
  const conditions = [{ name: 'pull', type: 'pressure', on: 'body.zMax', value: -0.01 }]
  expect((await probesOf(cube(material, conditions, { strain: 'small', steps: EQUILIBRIUM }))).u / MM).toBeCloseTo(
    0.005,
    9,
  )
})

test('long increments do not step over a late stimulus, and each beat has its activation time', async () => {
  const conditions = [{ name: 'pace', type: 'stimulus', on: 'all', start: 3, period: 1 }]
  const probes = [{ name: 'activated', type: 'field', field: 'activation_time', on: 'all' }]
  const steps = [{ name: 'beat', type: 'transient', duration: 4.5, accuracy: 0.005 }]
  const { history } = await solved(cube(MUSCLE, conditions, { steps, probes }, {}, [1, 1, 1]))
  const at = (time) => history.findLast((row) => row.time <= time).probes.activated
  expect(at(3)).toBeNaN()
  // The upstroke to −40 mV by forward Euler, before any recovery.
  let [v, delay] = [0, 0]
  for (; v < 0.4; delay += 1e-6) v += 1e-6 * ((delay < 0.002 ? 200 : 0) + (8 * v * (v - 0.01) * (1 - v)) / 0.0129)
  for (const beat of [3, 4]) expect(Math.abs(at(beat + 0.5) - beat - delay)).toBeLessThan(3e-4)
})

test('selective smoothing counts each cell once, and adds up the stress of its two parts', async () => {
  const conditions = [{ name: 'push', type: 'pressure', on: 'body.zMax', value: 0.3 }]
  const probes = [
    { name: 'volume', type: 'volume' },
    { name: 'stress', type: 'stress', component: 'zz', at: [0, 0, 0] },
    { name: 'energy', type: 'energy' },
  ]
  const [plain, selective] = await Promise.all(
    ['displacement', 'smoothed-face-node'].map((formulation) => {
      const project = cube({ type: 'neo-hooke', mu: 1, kappa: 3 }, conditions, { probes }, { formulation })
      project.parts[0].mesh.cell = 'tet4'
      return probesOf(project)
    }),
  )
  expect(selective.stress).toBeCloseTo(-0.3, 8)
  for (const name of ['volume', 'energy']) expect(selective[name] / plain[name]).toBeCloseTo(1, 8)
})

describe('a free gel reaches the equilibrium of Flory and Rehner', () => {
  /** By bisection on ln Jᵉ: the stress vanishes, and the potential is that of the bath. */
  function stretchOf({ mu, kappa, chi, polymerFraction, molarVolume, thermalEnergy }) {
    const root = (f, low, high) => {
      for (let k = 0; k < 60; k++) {
        const middle = (low + high) / 2
        if (f(middle) > 0) high = middle
        else low = middle
      }
      return low
    }
    const potentialAt = (stretch) => {
      const J = stretch ** 3
      const L = root((x) => mu * (stretch ** 2 - polymerFraction ** (2 / 3)) + kappa * J * Math.exp(-x) * x, -3, 1)
      const fraction = (polymerFraction * Math.exp(L)) / J
      const mixing = fraction + Math.log1p(-fraction) + chi * fraction ** 2
      return thermalEnergy * mixing + kappa * molarVolume * L * (L / 2 - 1)
    }
    return root(potentialAt, 1.01 * Math.cbrt(polymerFraction), 30)
  }
  const SOAK = { name: 'soak', type: 'transient', duration: 1, accuracy: 0.05 }

  test.each([
    ['that is very soft', { mu: 100, kappa: 5000, chi: 0 }, []],
    ['that shrinks', { polymerFraction: 0.05 }, []],
    ['from part of the way', { mu: 1000, kappa: 50_000 }, [SOAK]],
  ])('%s', async (_, constants, before) => {
    const gel = { ...GEL, ...constants }
    const conditions = [START, ...['xMax', 'yMax', 'zMax'].map((face) => bath(`body.${face}`))]
    const { u } = await probesOf(cube(gel, conditions, { steps: [...before, ...EQUILIBRIUM] }))
    expect((1 + u / MM) / stretchOf(gel)).toBeCloseTo(1, 4)
  })
})

test('a gel that would separate into phases is warned of', () => {
  const messagesAt = (chi) => messagesOf(cube({ ...GEL, polymerFraction: 0.1, chi }, [START]))
  expect(messagesAt(1)).toContain('would separate')
  expect(messagesAt(0.55)).not.toContain('would separate')
})

test.each(['quad4', 'tri3'])('cells of %s that are too coarse for a wave get a warning', (cell) => {
  const muscle = { type: 'guccione', c: 2, bf: 8, bt: 2, bfs: 4, kappa: 10, activity: 'excitable', conductivity: 1 }
  const sheet = (size) =>
    oneBody(
      { type: 'rectangle', size: [size, size], divisions: [2, 2], cell },
      { ...muscle, tensionPerPotential: 0.01 },
      {
        conditions: [
          { name: 'edge', type: 'fixed', on: 'body.xMin' },
          { name: 'pulse', type: 'stimulus', on: 'all' },
        ],
        steps: [{ name: 'beat', type: 'transient' }],
      },
      { thickness: 7 },
    )
  expect(messagesOf(sheet(4))).toMatch(/nodes are about 2 apart/)
  expect(messagesOf(sheet(0.2))).not.toMatch(/apart/)
})
