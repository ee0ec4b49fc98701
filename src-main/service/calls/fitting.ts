import { z } from 'zod'
import { FITTABLE } from '../../../solver/fitting/constants'
import type { FitOptions } from '../../../solver/fitting/fit'
import { STRAIN_MEASURES, STRESS_MEASURES, TEST_KINDS, type TestData } from '../../../solver/fitting/kinds'
import { columnsOf, readTest, rolesOf, unitAssumed } from '../../../solver/fitting/read-test'
import { readSheet } from '../../../solver/formats/csv/read-sheet'
import { decodeText } from '../../../solver/formats/text'
import { InputError } from '../../../solver/problems'
import { serviceCall } from './define'

const keyOf = <Key extends string>(labels: Record<Key, unknown>): z.ZodType<Key, Key> =>
  z.enum(Object.keys(labels) as Key[]) as never

export const listFittable = serviceCall(z.object({}), () => FITTABLE.map(({ name, title }) => ({ type: name, title })))

/** A sheet whose columns are in doubt, or do not read, still gives its headings to choose from. */
export const readTestData = serviceCall(
  z.object({
    base64: z.string(),
    kind: keyOf(TEST_KINDS),
    columns: z.array(z.int()).optional(),
    strain: keyOf(STRAIN_MEASURES).optional(),
    stress: keyOf(STRESS_MEASURES).optional(),
    hold: z.number().optional(),
    unit: z.string(),
  }),
  (_, { base64, kind, ...layout }) => {
    const sheet = readSheet(decodeText(Buffer.from(base64, 'base64')))
    const roles = rolesOf(kind, layout.hold)
    const choices = {
      headings: sheet.headings,
      numeric: sheet.numeric,
      roles,
      columns: layout.columns ?? columnsOf(sheet, roles),
    }
    try {
      const isChosen = !layout.columns?.includes(-1)
      const read = readTest(sheet, kind, isChosen ? layout : { ...layout, columns: [] })
      if (read.unit && !read.hasUnit) read.notes.push(unitAssumed(read.unit))
      return { ...choices, read }
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      return { ...choices, problem: error.message }
    }
  },
)

const entry = z.looseObject({ name: z.string(), type: z.string() })

export const fitMaterial = serviceCall(
  z.object({
    model: z.union([z.string(), entry]),
    tests: z.array(z.custom<TestData>(Boolean)),
    options: z.custom<FitOptions>(Boolean),
  }),
  ({ threads }, request) => threads.fitting.call('fit', request),
)

export const cancelFit = serviceCall(z.object({}), ({ threads }) => threads.fitting.stop())
