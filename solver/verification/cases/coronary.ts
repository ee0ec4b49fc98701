import { holds, relative, type Check, type VerificationCase } from '../case'
import { coronaryArtery, type Coronary } from '../coronary-artery'
import { probesOf } from '../models'

const SOURCE = 'Yosibash and Priel (2011), §4'

/** The inner and the outer radial displacement in mm, and hoop stress in kPa. */
type Response = number[]

const CLAMPED = { isClamped: true, angle: 10, divisions: [1, 5, 1], grading: 30 } satisfies Partial<Coronary>

const response = (artery: Coronary, order: number): Promise<Record<string, number>> =>
  probesOf(coronaryArtery(artery, { cell: 'hex8', formulation: 'hierarchical', order }))

const PROBES = ['inner', 'outer', 'innerHoop', 'outerHoop']

function compare(label: string, found: Record<string, number>, reference: Response): Check[] {
  return reference.map((value, k) => {
    const quantity = `${k % 2 ? 'outer' : 'inner'} ${k < 2 ? 'displacement, mm' : 'hoop stress, kPa'}`
    return relative(`${label}: ${quantity}`, found[PROBES[k]], value, k < 2 ? 0.01 : 0.03)
  })
}

async function nearlyIncompressible(layers: 1 | 2, long: Response, clamped: Response): Promise<Check[]> {
  return [
    ...compare('long tube', await response({ layers, isClamped: false, angle: 10, divisions: [1, 1, 1] }, 6), long),
    ...compare('clamped', await response({ layers, ...CLAMPED }, 6), clamped),
  ]
}

const REFERENCES = 'the incompressible tube in closed form, and an axisymmetric model'

export const CORONARY_CASES: VerificationCase[] = [
  {
    id: '018-g',
    source: `${SOURCE}; ${REFERENCES}`,
    run: () => nearlyIncompressible(1, [1.4793, 1.3395, 362.5, 104.5], [1.49, 1.335, 386, 104]),
  },
  {
    id: '018-h',
    source: `${SOURCE}; ${REFERENCES}; CalculiX 2.20 with 24 × 8 C3D20R`,
    long: true,
    // The axisymmetric model's 77 kPa for the outer hoop stress is not converged: CalculiX stands in for it.
    run: async () => [
      ...(await nearlyIncompressible(2, [1.3477, 1.1599, 178.5, 78.8], [1.344, 1.153, 174])),
      ...compare(
        'D₁ = 0.1',
        await response({ layers: 2, ...CLAMPED, compliance: 0.1 }, 6),
        [1.34785, 1.15738, 172.21, 81.86],
      ),
    ],
  },
  {
    id: '018-i',
    source: `${SOURCE}, Table III`,
    long: true,
    async run() {
      const checks: Check[] = []
      const found = new Map<number, Record<string, number>>()
      for (const [compliance, swelling] of [
        [3, 8.54],
        [1, 2.87],
        [0.5, 1.46],
        [0.1, 0.28],
      ]) {
        found.set(compliance, await response({ layers: 1, ...CLAMPED, compliance }, 5))
        checks.push(
          relative(`change of volume at D₁ = ${compliance}, %`, 100 * found.get(compliance)!.swelling, swelling, 0.1),
        )
      }
      const [soft, stiff] = [found.get(1)!, found.get(0.1)!]
      const full = await response({ layers: 1, ...CLAMPED, compliance: 1, invariants: 'full' }, 5)
      return [
        ...checks,
        holds(
          'compressibility lowers the inner hoop stress, and raises the outer',
          soft.innerHoop < stiff.innerHoop && soft.outerHoop > stiff.outerHoop,
        ),
        ...compare('D₁ = 1, isochoric fibres', soft, [1.566, 1.413, 340, 113]),
        ...compare('D₁ = 1, full fibres', full, [1.491, 1.339, 394, 104]),
      ]
    },
  },
]
