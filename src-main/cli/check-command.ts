import type { Command } from 'commander'
import { elementChoices, prepare, type ElementChoice } from '../../solver/analysis/prepare'
import { describeProblem, InputError, type Problem } from '../../solver/problems'
import { loadModel, withCadOptions, withModelOptions, type ModelOptions } from './model-options'
import { EXIT, figure, inFile, print, printJson, say } from './output'

interface Findings {
  nodes: number
  elements: number
  volume: number
  problems: Problem[]
  formulations?: ElementChoice[]
}

async function examine(file: string, options: ModelOptions): Promise<Findings> {
  try {
    const { project, notes, native } = await loadModel(file, options)
    const { mesh, volume, problems: all, draft } = prepare(project)
    const { isAboutMesh } = await import('../../solver/formats/write-model')
    // A mesh by itself is not faulted for having no material or step.
    const isBare = !native && !project.materials?.length && !project.conditions?.length && !project.steps?.length
    const problems = isBare ? all.filter((problem) => isAboutMesh(problem) || problem.path?.[0] === 'omissions') : all
    // A deck without solids gives no mesh, but its nodes were read.
    const listed = project.parts?.[0]?.mesh
    const nodes = mesh.nodeIds.length || (!native && listed?.type === 'explicit' ? listed.nodeIds.length : 0)
    return {
      nodes,
      elements: mesh.elementIds.length,
      volume,
      problems: [...notes, ...problems],
      formulations: elementChoices(draft),
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { nodes: 0, elements: 0, volume: 0, problems: error.problems }
  }
}

export function addCheckCommand(program: Command): void {
  withCadOptions(withModelOptions(program.command('check')))
    .description('read a project, input deck, mesh or CAD file, and list what is wrong with it')
    .argument('<file>')
    .option('--json', 'print the findings as JSON')
    .action(async (file: string, options: ModelOptions & { json?: boolean }) => {
      const findings = await examine(file, options)
      const { nodes, elements, volume, problems } = findings
      for (const problem of problems) say(`${problem.severity}: ${describeProblem(inFile(file, problem))}`)
      for (const { section, cell, formulation, reason } of findings.formulations ?? [])
        if (reason && !options.json) say(`section "${section}", ${cell}: ${formulation}, since ${reason}`)
      if (options.json) printJson(findings)
      else if (nodes > 0)
        print(`${nodes} nodes, ${elements} elements, volume ${figure(volume)}${problems.length ? '' : '; no problems'}`)
      process.exitCode = problems.some(({ severity }) => severity === 'error') ? EXIT.unusableInput : EXIT.done
    })
}
