// Usage: node .ci/refuse-skips.js REPORT.json. Fails unless every test in Vitest's report ran and passed.
import { readFileSync } from 'node:fs'

const { testResults } = JSON.parse(readFileSync(process.argv[2], 'utf8'))
const tests = testResults.flatMap(({ assertionResults }) => assertionResults)
const unpassed = tests.filter(({ status }) => status !== 'passed')
for (const { status, fullName } of unpassed) console.error(`${status}: ${fullName}`)
console.log(`${tests.length - unpassed.length} of ${tests.length} tests ran and passed`)
process.exitCode = unpassed.length || tests.length === 0 ? 1 : 0
