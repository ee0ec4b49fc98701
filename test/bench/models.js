// Projects that are exported to CalculiX, so that both programs solve the same deck.
const project = (content) => ({ format: 'pliant', version: 1, units: 'mm-N-MPa', ...content })
const increments = (count) => [{ name: 'load', type: 'static', increments: { type: 'fixed', count } }]

/** Held at one end and free at the other, where the follower pressure makes the tangent unsymmetric. */
export const tube = project({
  parts: [
    {
      name: 'tube',
      mesh: {
        type: 'tube',
        innerRadius: 10,
        length: 40,
        layers: [{ name: 'wall', thickness: 4, divisions: 4 }],
        hoopDivisions: 40,
        axialDivisions: 26,
        cell: 'hex20',
      },
    },
  ],
  materials: [{ name: 'rubber', type: 'neo-hooke', mu: 1, kappa: 1000 }],
  sections: [{ name: 'wall', on: 'tube', material: 'rubber', formulation: 'displacement', gaussPoints: [2, 2, 2] }],
  conditions: [
    { name: 'base', type: 'fixed', on: 'tube.zMin' },
    { name: 'inflation', type: 'pressure', on: 'tube.inner', value: 0.15 },
  ],
  steps: increments(5),
})

/** A thick plate with a hole, clamped at both ends, stretched and sheared. */
export const lug = project({
  parts: [
    {
      name: 'lug',
      mesh: {
        type: 'plate-with-hole',
        size: [60, 40, 15],
        holeRadius: 8,
        portion: 'whole',
        arcDivisions: 5,
        radialDivisions: 9,
        thicknessDivisions: 6,
        cell: 'tet10',
      },
    },
  ],
  materials: [{ name: 'rubber', type: 'neo-hooke', mu: 1, kappa: 9 }],
  sections: [{ name: 'lug', on: 'lug', material: 'rubber' }],
  conditions: [
    { name: 'base', type: 'fixed', on: 'lug.xMin' },
    { name: 'pull', type: 'displacement', on: 'lug.xMax', x: 15, y: 0, z: 10 },
  ],
  steps: increments(5),
})
