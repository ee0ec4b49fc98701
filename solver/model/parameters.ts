import { namesIn, type Scope } from '../math/expression/evaluate'
import { parseExpression } from '../math/expression/parse'
import { InputError, Refusal } from '../problems'
import { POSITION_AND_TIME, resolveNumber } from './numbers'
import { AlreadyReported, type Report } from './report'
import type { Project } from './schema/project'

const RESERVED: readonly string[] = [...POSITION_AND_TIME, 'pi']

/** The values of the parameters, which may use each other in any order. */
export function evaluateParameters({ parameters = [] }: Project, report: Report): Scope {
  const scope = new Map<string, number>()
  const visited = new Set<number>()

  function visit(index: number, chain: string[]): void {
    const { name, value } = parameters[index]
    if (chain.includes(name)) throw new Refusal(`the parameters go round in a circle: ${[...chain, name].join(' → ')}`)
    if (visited.has(index)) return
    visited.add(index)
    if (RESERVED.includes(name)) {
      return report.error(['parameters', index, 'name'], `${RESERVED.join(', ')} are taken by position, time and π`)
    }
    report.attempt(['parameters', index, 'value'], () => {
      for (const used of typeof value === 'string' ? namesIn(parseExpression(value)) : []) {
        const other = parameters.findIndex((parameter) => parameter.name === used)
        if (other < 0) continue
        visit(other, [...chain, name])
        if (!scope.has(used)) throw new AlreadyReported()
      }
      scope.set(name, resolveNumber(value, scope))
    })
  }

  parameters.forEach((_, index) => visit(index, []))
  return scope
}

/** A copy of the project with other values, or expressions, for some of its parameters. */
export function withParameters(project: Project, values: Record<string, number | string>): Project {
  const { parameters = [] } = project
  const names = parameters.map(({ name }) => name)
  for (const name of Object.keys(values).filter((key) => !names.includes(key))) {
    const known = names.length ? `its parameters are ${names.join(', ')}` : 'it has none'
    throw InputError.at(`parameter "${name}"`, `the model has no such parameter; ${known}`)
  }
  if (Object.keys(values).length === 0) return project
  return {
    ...project,
    parameters: parameters.map((entry) =>
      Object.hasOwn(values, entry.name) ? { ...entry, value: values[entry.name] } : entry,
    ),
  }
}
