import { oneBody, rollers } from '../../solver/verification/models'

/** A thick ring under pressure, gravity and a force on its top. */
export function ring(cell, section, material = { type: 'neo-hooke', mu: 1, kappa: 5 }, draft = {}) {
  const conditions = [
    ...rollers('yMin'),
    { name: 'rim', type: 'fixed', on: 'body.xMax' },
    { name: 'bore', type: 'pressure', on: 'body.xMin', value: 0.2 },
    { name: 'weight', type: 'body-force', on: 'all', value: [0, -0.05, 0] },
    { name: 'top', type: 'traction', on: 'body.yMax', value: [0.02, 0.1, 0] },
  ]
  const mesh = { type: 'rectangle', cell, origin: [1, 0], size: [2, 1], divisions: [4, 3] }
  const steps = [{ name: 'load', type: 'static', increments: { type: 'fixed', count: 2 } }]
  return oneBody(mesh, material, { conditions, steps, ...draft }, section)
}
