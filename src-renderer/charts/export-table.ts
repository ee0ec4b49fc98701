import { csvRows } from '../../solver/formats/csv/write-csv'
import { download } from '../files/choose-file'
import { useProject } from '../project/store'

/** A cell is empty where a column has no value. */
export function exportTable(subject: string, columns: { title: string; values: (number | undefined)[] }[]): void {
  const cell = (value?: number): number | string => (Number.isFinite(value) ? value! : '')
  const rows = columns[0].values.map((_, row) => columns.map(({ values }) => cell(values[row])))
  download(`${useProject().name}-${subject}.csv`, csvRows([columns.map(({ title }) => title), ...rows]), 'text/csv')
}
