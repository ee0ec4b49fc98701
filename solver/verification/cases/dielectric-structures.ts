import burstingDrop from '../../../resources/examples/bursting-drop.pliant?raw'
import bilayer from '../../../resources/examples/dielectric-bilayer.pliant?raw'
import { relative, type Check, type VerificationCase } from '../case'
import { ELASTOMER, exampleWith, unitVoltage } from '../dielectrics'
import { oneBody, probesAt, solved, type Entry } from '../models'

const SOURCE = 'Liu, Foo and Zhang (2017)'

async function bendingBilayer(): Promise<Check[]> {
  const project = exampleWith(bilayer)
  project.steps = [{ name: 'actuate', type: 'static', increments: { type: 'fixed', count: 10 } }]
  for (const [side, z] of [
    ['top', 0.005],
    ['bottom', -0.005],
  ] as const) {
    project.probes!.push(
      ...(['x', 'z'] as const).map((component): Entry<'probes'> => ({
        name: side + component,
        type: 'displacement',
        component,
        at: [0.05, 0, z],
      })),
    )
  }
  const solution = await solved(project)
  return [
    [0.05, 0.000939],
    [0.1, 0.003774],
    [0.3, 0.035766],
    [0.5, 0.111227],
  ].flatMap(([voltage, curvature]) => {
    const { tipAngle, topx, topz, bottomx, bottomz } = probesAt(solution, voltage / 0.5)
    return [
      relative(
        `θ H/L at mid-span, voltage ${voltage}`,
        Math.atan2(bottomx - topx, 0.01 + topz - bottomz) / 5,
        curvature,
        0.01,
      ),
      relative(`θ H/L at the tip, voltage ${voltage}`, (tipAngle * Math.PI) / 180 / 10, curvature, 0.03),
    ]
  })
}

/** The mid-plane moves only along z, which leaves out the in-plane modes. */
async function drumFrequencies(voltage: number): Promise<number[]> {
  const [unstretched, prestretch] = [0.0625e-3, 1.05]
  const thickness = unstretched / prestretch ** 2
  const project = oneBody(
    {
      type: 'disc',
      radius: 0.05,
      thickness,
      arcDivisions: 2,
      radialDivisions: 5,
      thicknessDivisions: 1,
      cell: 'hex27',
      radialGrading: 0.05,
    },
    ELASTOMER,
    {
      selections: [
        { name: 'mid-plane', type: 'plane', point: [0, 0, thickness / 2], normal: [0, 0, 1], entity: 'nodes' },
        { name: 'seat', type: 'combination', operation: 'intersection', of: ['mid-plane', 'body.outer'] },
      ],
      conditions: [
        { name: 'ring', type: 'fixed', on: 'body.outer', z: false },
        { name: 'seat', type: 'fixed', on: 'seat' },
        { name: 'flexural', type: 'fixed', on: 'mid-plane', z: false },
        { name: 'ground', type: 'ground', on: 'body.zMin' },
        { name: 'electrode', type: 'voltage', on: 'body.zMax', value: voltage * unitVoltage(unstretched) },
      ],
      steps: [{ name: 'vibrate', type: 'modes', count: 4 }],
    },
    { prestretch: { axis1: prestretch, axis2: prestretch } },
  )
  return (await solved(project)).summary.frequencies!
}

export const DIELECTRIC_STRUCTURE_CASES: VerificationCase[] = [
  { id: '011-c', source: `${SOURCE}, §4.2: a bilayer; exact pure bending in plane strain`, run: bendingBilayer },
  {
    id: '011-e',
    source: `${SOURCE}, §4.4: a circular membrane; the formula of the drum`,
    async run() {
      const [idle, driven] = [await drumFrequencies(0), await drumFrequencies(0.4)]
      const softening = Math.sqrt(1 - (0.4 / 0.47984) ** 2)
      return [
        ...[26.55, 42.31, 42.31, 56.71].flatMap((reference, k) => [
          relative(`frequency ${k + 1} without voltage, Hz`, idle[k], reference, 0.02),
          relative(`frequency ${k + 1} at a voltage of 0.4, Hz`, driven[k], reference * softening, 0.02),
        ]),
        relative(
          'voltage at which the first frequency would vanish',
          0.4 / Math.sqrt(1 - (driven[0] / idle[0]) ** 2),
          0.47984,
          0.02,
        ),
      ]
    },
  },
  {
    id: '014-f',
    source:
      "Park and Nguyen (2013), §4.4: a bursting drop, with the paper's spacing at the drop; a finer mesh creases sooner",
    async run() {
      const { instabilities } = (await solved(exampleWith(burstingDrop))).summary
      const { appliedField, poleField } = instabilities?.[0].probes ?? {}
      return [
        relative('applied field at the first loss of stability', appliedField, 0.56, 0.15),
        relative('field at the pole over that', poleField / appliedField, 2, 0.1),
      ]
    },
  },
]
