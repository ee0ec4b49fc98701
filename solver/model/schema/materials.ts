import { z } from 'zod'
import { FORMS, PRECISIONS, SCHEMES } from '../../materials/differences/settings'
import { MATERIALS } from '../../materials/library'
import { PROPERTIES } from '../../materials/properties'
import type { Parameter, Parameters } from '../../materials/material'
import { choice, name, number, toggle, variant } from './fields'

function fieldOf(parameter: Parameter): z.ZodType {
  const { title, description, shownIf } = parameter
  switch (parameter.kind) {
    case 'number': {
      const { quantity, bounds, example, advanced, usual } = parameter
      const field = number(title, quantity, { ...bounds, description, example, advanced, usual, shownIf })
      if (parameter.optional) return field.optional()
      return parameter.default === undefined ? field : field.prefault(parameter.default)
    }
    case 'choice':
      return choice(title, parameter.choices, { description, shownIf, advanced: !parameter.prominent }).prefault(
        Object.keys(parameter.choices)[0],
      )
    case 'switch':
      return toggle(title, parameter.default, { description, advanced: true })
    case 'text': {
      const { widget, example, usual } = parameter
      const text = z.string().meta({ title, description, shownIf, widget, example, usual })
      return parameter.optional ? text.optional() : text
    }
    case 'list': {
      const { widget, example, usual } = parameter
      const list = z.array(z.strictObject(shapeOf(parameter.item))).meta({ title, description, widget, example, usual })
      return parameter.optional ? list.optional() : list
    }
  }
}

function shapeOf(parameters: Parameters): Record<string, z.ZodType> {
  return Object.fromEntries(Object.entries(parameters).map(([key, parameter]) => [key, fieldOf(parameter)]))
}

const source = z.string().meta({ title: 'Source', description: 'Where the constants come from.', advanced: true })

const tangent = z
  .strictObject({
    scheme: choice('Differences', SCHEMES).prefault('forward'),
    form: choice('Form', FORMS).prefault('jaumann'),
    precision: choice('Precision', PRECISIONS).prefault('double'),
    step: number('Step ε', 'ratio', {
      above: 0,
      atMost: 0.1,
      example: 1e-8,
      description: 'By default, one that suits the differences and the precision.',
    }).optional(),
  })
  .meta({
    title: 'Numerical tangent',
    description: 'Differences of the stress in place of the exact tangent. It changes the iterations, not the answer.',
    advanced: true,
  })

const [first, ...others] = MATERIALS.map(({ name: type, title, description, equation, parameters }) =>
  variant(
    type,
    { title, description, equation },
    { name, ...shapeOf({ ...parameters, ...PROPERTIES }), tangent: tangent.optional(), source: source.optional() },
  ),
)

export interface MaterialEntry {
  name: string
  type: string
  [constant: string]: unknown
}

export const material = z.discriminatedUnion('type', [first, ...others]) as z.ZodType<MaterialEntry, MaterialEntry>
