import Papa from 'papaparse'

/** Rows with their line ends. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function csvRows(rows: (string | number)[][]): string {
  return rows.length ? `${Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' })}\n` : ''
}
