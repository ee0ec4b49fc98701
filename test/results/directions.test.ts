import fc from 'fast-check'
import { expect, test } from 'vitest'
import { componentLabels, prepare } from '../../solver'
import { MeshCache } from '../../solver/analysis/mesh-cache'
import { cylindricalAxes } from '../../solver/math/frame'
import { add, distance, dot, norm, radians, scale, vectorAt } from '../../solver/math/vector'
import { countingFrom } from '../../solver/mesh/mesh'
import { Z_AXIS } from '../../solver/model/axial-frame'
import { componentArray, isInvariant } from '../../solver/results/component-arrays'
import { componentReader } from '../../solver/results/components'
import { copiedField, copiesOf, originalOf, placedBy } from '../../solver/results/copies'
import { Fibres } from '../../solver/results/fibres'
import { glyphSheet, principalGlyphs, spreadEvenly } from '../../solver/results/glyphs'
import { vectorOf } from '../../solver/results/point-samples'
import { channelOf, POSITION, RECORD } from '../../solver/results/sheet'
import { symmetryPlanes } from '../../solver/results/symmetry-planes'
import { artery } from '../service/client'

const near = (values) => values.map((value) => expect.closeTo(value, 10))

test('a mirror turns the normal component of a vector, and the shears with one normal index', () => {
  const [, copy] = copiesOf({ mirrors: [{ normal: [-1, 0, 0], offset: -2 }] })
  expect(placedBy(copy, [3, 4, 5])).toEqual(near([1, 4, 5]))
  expect([...copiedField(copy, Float64Array.of(1, 2, 3), 'vector')]).toEqual(near([-1, 2, 3]))
  expect([...copiedField(copy, Float64Array.of(1, 2, 3, 4, 5, 6), 'tensor')]).toEqual(near([1, 2, 3, -4, 5, -6]))
})

test('a sector is mirrored, and then repeated about an axis that is off the origin', () => {
  const repeat = { origin: [1, 0, 0], axis: [0, 0, 2], count: 4 }
  const copies = copiesOf({ mirrors: [{ normal: [0, 1, 0], offset: 0 }], repeat })
  expect(copies).toHaveLength(8)
  expect(placedBy(copies[2], [3, 1, 5])).toEqual(near([0, 2, 5]))
  expect(placedBy(copies[3], [3, 1, 5])).toEqual(near([2, 2, 5]))
  expect(originalOf(copies[3], [2, 2, 5])).toEqual(near([3, 1, 5]))
  expect([...copiedField(copies[2], Float64Array.of(1, 2, 3, 4, 5, 6), 'tensor')]).toEqual(near([2, 1, 3, -4, 6, -5]))
})

test('the quick components are those that probes read, and the invariant ones are so', () => {
  const numbers = (length) => fc.array(fc.integer({ min: -2, max: 2 }), { minLength: length, maxLength: length })
  const frame = { origin: [0, 1, 0], axis: [1, 0, 1] }
  const [, mirror] = copiesOf({ mirrors: [{ normal: [0.6, 0, 0.8], offset: 1 }] })
  fc.assert(
    fc.property(numbers(6), numbers(3), (entries, position) => {
      for (const [field, width, shape] of [
        ['stress', 6, 'tensor'],
        ['reaction', 3, 'vector'],
      ]) {
        const values = Float64Array.from(entries.slice(0, width))
        for (const name of Object.keys(componentLabels(field))) {
          const expected = componentReader(field, width, name, { frame, positionOf: () => position })(values, 0)
          const copied = isInvariant(name) && name !== 'triaxiality' ? copiedField(mirror, values, shape) : values
          expect(componentArray(field, width, name, copied, { frame, positions: position })[0]).toBeCloseTo(expected, 5)
        }
      }
    }),
    {
      seed: 2,
      numRuns: 200,
      examples: [
        [
          [1, 1, 2, 0, 0, 0],
          [1, 1, 1],
        ],
        [
          [1, 1, 1, 0, 0, 0],
          [0, 1, 0],
        ],
      ],
    },
  )
})

test('pure shear pulls along one diagonal and pushes along the other', () => {
  const [pull, idle, push] = principalGlyphs([0, 0, 0, 3, 0, 0], 0)
  expect([pull.form, push.form, norm(idle.vector)]).toEqual(['outward', 'inward', 0])
  expect(Math.abs(dot(pull.vector, [1, 1, 0]))).toBeCloseTo(3 * Math.SQRT2, 12)
  expect(Math.abs(dot(push.vector, [1, -1, 0]))).toBeCloseTo(3 * Math.SQRT2, 12)
})

test('an arrow runs from its place to the end of its vector, and a missing vector draws nothing', () => {
  const record = new Float32Array(RECORD).fill(1, 0, 3)
  const glyphs = [
    [1, 2, 2],
    [NaN, 0, 0],
    [0, 0, 0],
  ].map((vector) => ({ form: 'arrow', vector }))
  const positions = channelOf(glyphSheet([{ cell: 0, record, glyphs }], 2).records, POSITION, 3)
  expect([...positions.slice(0, 3), ...positions.slice(-3)]).toEqual([1, 1, 1, 3, 5, 5])
})

test('glyphs do not crowd where the mesh is fine', () => {
  const positions = Float64Array.from({ length: 3000 }, (_, k) => (k % 3 ? 0 : (k / 3000) ** 3))
  const { chosen } = spreadEvenly(positions, countingFrom(0, 1000), 20)
  expect(chosen.length).toBeGreaterThan(15)
  expect(chosen.length).toBeLessThanOrEqual(20)
  // Half of the points lie in the first eighth.
  expect(chosen.filter((index) => index < 500).length).toBeLessThan(5)
})

test('fibres wind round a tube at their angle, pre-stretched and carried along', () => {
  const project = artery()
  project.sections[0].prestretch = { axis1: 1.2, axis2: 1.5 }
  const { mesh, plan } = prepare(project)
  const deform = ([x, y, z]) => [1.3 * x + 0.4 * z, 0.9 * y, z - 0.2 * x]
  const moved = Float64Array.from([...mesh.nodeIds].flatMap((_, node) => deform(vectorAt(mesh.coordinates, node))))
  const fibres = new Fibres(mesh, plan.terms)
  for (const cell of [0, 500, 1043]) {
    const { weights, directions } = fibres.in(cell, moved)
    const [, hoop, axial] = cylindricalAxes(Z_AXIS, vectorOf(mesh, { cell, weights }, mesh.coordinates))
    ;[50, -50].map(radians).forEach((angle, family) => {
      const exact = deform(add(scale(hoop, 1.2 * Math.cos(angle)), scale(axial, 1.5 * Math.sin(angle))))
      expect(distance(directions[family], exact)).toBeLessThan(1e-12)
    })
  }
})

test('a model offers the planes of its symmetry conditions, or else the coordinate planes that bound it', () => {
  const planesOf = ({ model, selections }) => symmetryPlanes(model, selections)
  const own = planesOf(prepare(artery()))
  expect(own.map(({ name }) => name)).toEqual(['cut at y = 0', 'cut at x = 0', 'lower end', 'upper end'])
  expect([...own[3].normal, own[3].offset]).toEqual(near([0, 0, 1, 0.3]))
  const half = { ...artery(), conditions: [] }
  half.parts[0].mesh.angle = 180
  expect(planesOf(prepare(half)).map(({ name }) => name)).toEqual(['y = 0', 'z = 0'])
})

test('a mesh is kept, with its problems, until its recipe changes', () => {
  const meshes = new MeshCache()
  const project = artery()
  project.parts.push({ ...project.parts[0], name: 'twin' })
  const change = (name, value) => (project.parameters.find((parameter) => parameter.name === name).value = value)
  const first = prepare(project, meshes)
  change('pressure', 0.2)
  const second = prepare(project, meshes)
  expect(second.mesh).toBe(first.mesh)
  expect(second.problems.map(({ message }) => message).join()).toContain('overlaps')
  expect(second.problems).toEqual(prepare(project).problems)
  change('outerRadius', 1.1)
  expect(Math.max(...prepare(project, meshes).mesh.coordinates)).toBeCloseTo(1.1, 12)
})
