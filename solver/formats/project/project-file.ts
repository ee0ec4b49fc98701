import writeFileAtomic from 'write-file-atomic'
import { asProject } from '../../model/migrations'
import type { Project } from '../../model/schema/project'
import { onDisk } from '../files'
import { parseJson } from './json-syntax'

export function parseProject(text: string): Project {
  return asProject(parseJson(text))
}

const WIDTH = 120
const NUMBERS_PER_LINE = 12

/** JSON with whatever is short on one line, so that a project reads well and its changes compare well. */
function formatJson(value: unknown, indent: string, room: number): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null'
  const inner = `${indent}  `
  const isList = Array.isArray(value)
  let lines: string[]
  if (!isList) {
    lines = Object.entries(value).flatMap(([key, entry]) => {
      const head = `${JSON.stringify(key)}: `
      return entry === undefined ? [] : head + formatJson(entry, inner, WIDTH - inner.length - head.length - 1)
    })
  } else if (value.length > NUMBERS_PER_LINE && value.every(Number.isFinite)) {
    lines = Array.from({ length: Math.ceil(value.length / NUMBERS_PER_LINE) }, (_, row) =>
      value.slice(row * NUMBERS_PER_LINE, (row + 1) * NUMBERS_PER_LINE).join(', '),
    )
  } else lines = value.map((entry) => formatJson(entry, inner, WIDTH - inner.length - 1))
  const [open, close] = isList ? '[]' : '{}'
  if (lines.length === 0) return open + close
  if (
    lines.reduce((length, line) => length + line.length + 2, 2) <= room &&
    !lines.some((line) => line.includes('\n'))
  ) {
    return isList ? `[${lines.join(', ')}]` : `{ ${lines.join(', ')} }`
  }
  return `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`
}

export function formatProject(project: Project): string {
  return `${formatJson(project, '', 0)}\n`
}

/** Whenever the program or the machine stops, the file is either the old one or the new one. */
export function saveProject(file: string, project: Project): Promise<void> {
  return onDisk(`save ${file}`, () => writeFileAtomic(file, formatProject(project)))
}
