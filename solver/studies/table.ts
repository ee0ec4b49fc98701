import { csvRows } from '../formats/csv/write-csv'
import type { StudyState } from './state'
import type { Values } from './sweep'

export function studyCsv(state: StudyState): string {
  const [inputs, outputs] = [state.inputs, state.outputs].map((headings) => headings.map(({ name }) => name))
  const cells = (names: string[], values: Values): (number | string)[] =>
    names.map((name) => (Number.isFinite(values[name]) ? values[name] : ''))
  const rows = state.runs.map((run) => [...cells(inputs, run.values), run.status, ...cells(outputs, run.outputs)])
  return csvRows([[...inputs, 'status', ...outputs], ...rows])
}
