import type { Command } from 'commander'
import type { Verdict } from '../../solver/verification/case'
import { EXIT, figure, print, printJson, say } from './output'

function describe({ id, quantity, reference, value, tolerance, passed }: Verdict): string {
  const numbers = `${figure(value)}, reference ${figure(reference)} ± ${Number(tolerance.toPrecision(2))}`
  return `${passed ? 'pass' : 'FAIL'}  ${id.padEnd(14)} ${quantity}: ${numbers}`
}

export function addVerifyCommand(program: Command): void {
  program
    .command('verify')
    .description('run verification cases against their published or closed-form values')
    .argument('[ids...]', 'cases, or prefixes such as 019 (default: the quick ones)')
    .option('--all', 'include the long cases')
    .option('--json', 'print the verdicts as JSON')
    .action(async (ids: string[], { all, json }: { all?: boolean; json?: boolean }) => {
      const { runCase, selectCases } = await import('../../solver/verification')
      const verdicts: Verdict[] = []
      for (const chosen of selectCases(ids, all)) {
        const found = await runCase(chosen)
        verdicts.push(...found)
        if (!json) for (const verdict of found) print(describe(verdict))
      }
      if (json) printJson(verdicts)
      const failed = verdicts.filter(({ passed }) => !passed).length
      say(failed ? `${failed} of ${verdicts.length} checks failed` : `All ${verdicts.length} checks passed`)
      process.exitCode = failed ? EXIT.failed : EXIT.done
    })
}
