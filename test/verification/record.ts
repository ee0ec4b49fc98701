// Usage: npm run record [id…]
// Runs the cases, by default all, and writes what they gave to resources/verification.json and docs/verification-table.md.
import { existsSync, writeFileSync } from 'node:fs'
import { CASES, recordOf, selectCases } from '../../solver/verification'
import { recordedCases, recordFile } from '../../solver/verification/record'

const records = new Map(existsSync(recordFile()) ? recordedCases().map((record) => [record.id, record]) : [])
const short = (value, digits) => Number(value?.toPrecision(digits))

/** Statements that only hold or fail have no tolerance. */
function closestCall({ checks }) {
  const share = ({ value, reference, tolerance }) => Math.abs(value - reference) / tolerance
  return checks.filter(({ tolerance }) => tolerance > 0).sort((a, b) => share(b) - share(a))[0]
}

function rowOf(record) {
  const { id, checks } = record
  const closest = closestCall(record)
  const figures = closest
    ? [
        closest.quantity.replaceAll('|', '\\|'),
        short(closest.value, 6),
        short(closest.reference, 6),
        short(closest.tolerance, 2),
      ]
    : ['Statements only', '', '', '']
  return `| ${[id, `${checks.filter(({ passed }) => passed).length} of ${checks.length}`, ...figures].join(' | ')} |`
}

function write() {
  const all = CASES.flatMap(({ id }) => records.get(id) ?? [])
  const lines = all.map((record) =>
    JSON.stringify(record, (_, value) => (typeof value === 'number' ? short(value, 10) : value)),
  )
  writeFileSync(recordFile(), `[\n${lines.join(',\n')}\n]\n`)
  const checks = all.flatMap((record) => record.checks)
  writeFileSync(
    'docs/verification-table.md',
    `# Verification table

\`pliant verify --all\` passes ${checks.filter(({ passed }) => passed).length} of ${checks.length} checks in ${all.length} cases. Each row shows the check that comes
closest to its tolerance. [Verification](verification.md) says what the cases are, and \`npm run record\` writes this page.

| Case | Passed | Closest check | Pliant | Reference | ± |
| --- | --- | --- | --- | --- | --- |
${all.map(rowOf).join('\n')}
`,
  )
}

for (const chosen of selectCases(process.argv.slice(2), true)) {
  const began = performance.now()
  const record = await recordOf(chosen)
  records.set(chosen.id, record)
  write()
  const failed = record.checks.filter(({ passed }) => !passed)
  console.log(chosen.id, `${((performance.now() - began) / 1000).toFixed(0)} s`, ...failed)
  if (failed.length) process.exitCode = 1
}
