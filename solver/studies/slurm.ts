// Runs a study as a job array. The nodes must see the study's folder and this program at the same paths.
import { execFile } from 'node:child_process'
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { builtFile } from '../built-files'
import { saveProject } from '../formats/project/project-file'
import { InputError } from '../problems'
import type { Executor, Job } from './executor'

/** Paths come as arguments, so none is ever read as shell code. */
const SCRIPT = `#!/bin/sh
run=$(printf 'run-%03d' "$SLURM_ARRAY_TASK_ID")
resume=$([ -f "$run/resume" ] && echo --resume)
exec "$1" "$2" solve "$run/model.pliant" -o "$run" --threads "\${SLURM_CPUS_PER_TASK:-1}" $resume >"$run/slurm.log" 2>&1
`
const JOB_FILE = 'slurm-job'
const LONGEST_PAUSE_MS = 30_000
const MOST_SILENCES = 10

async function slurm(program: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args)).stdout.trim()
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string }
    throw InputError.at(
      program,
      code === 'ENOENT'
        ? 'there is no such program; start the study where Slurm is installed'
        : stderr?.trim() || message,
    )
  }
}

/** The state of each task that has not ended, by its place in the study. */
async function queueOf(id: string): Promise<Map<number, string>> {
  const listing = await slurm('squeue', '--noheader', '--array', `--jobs=${id}`, '--format=%K %T').catch(
    (error: Error) => {
      if (/Invalid job id/.test(error.message)) return ''
      throw error
    },
  )
  return new Map(
    listing
      .split('\n')
      .filter(Boolean)
      .map((line) => [parseInt(line) - 1, line.split(' ')[1]]),
  )
}

/** Refuses to touch a folder in which tasks of an earlier call are still at work. */
export async function requireNoJobIn(folder: string): Promise<void> {
  const id = await readFile(join(folder, JOB_FILE), 'utf8').catch(() => '')
  if (/^\d+$/.test(id) && (await queueOf(id)).size)
    throw InputError.at(
      folder,
      `Slurm job ${id} is still at work here; resume once it has ended, or stop it with scancel ${id}`,
    )
}

async function submit(jobs: Job[], folder: string, flags: string[]): Promise<string> {
  for (const job of jobs) {
    await mkdir(job.folder, { recursive: true })
    await saveProject(join(job.folder, 'model.pliant'), job.project)
    await rm(join(job.folder, 'slurm.log'), { force: true })
    await (job.resume ? writeFile(join(job.folder, 'resume'), '') : rm(join(job.folder, 'resume'), { force: true }))
  }
  const script = resolve(folder, 'job.sh')
  await writeFile(script, SCRIPT)
  const own = ['--parsable', `--chdir=${resolve(folder)}`, `--array=${jobs.map(({ index }) => index + 1).join()}`]
  const answer = await slurm(
    'sbatch',
    '--job-name=pliant',
    '--output=slurm.out',
    '--open-mode=append',
    ...flags,
    ...own,
    script,
    process.execPath,
    builtFile('main/cli.js'),
  )
  const id = String(parseInt(answer))
  await writeFile(join(folder, JOB_FILE), id)
  return id
}

async function lastWordsOf({ folder }: Job): Promise<string> {
  const log = await readFile(join(folder, 'slurm.log'), 'utf8').catch(() => '')
  return /^error: (.*)/m.exec(log)?.[1] ?? 'Slurm ended the task before it had a result; see slurm.out'
}

/** `flags` go to `sbatch`. */
export const solveOnSlurm =
  (flags: string[] = []): Executor =>
  async (jobs, folder, { threads, signal }) => {
    if (jobs.length === 0 || signal?.aborted) return
    const id = await submit(jobs, folder, [...(threads ? [`--cpus-per-task=${threads}`] : []), ...flags])
    const [open, begun] = [new Set(jobs), new Set<Job>()]
    let [pause, silences, isCancelled] = [250, 0, false]
    while (open.size) {
      await sleep((pause = Math.min(1.1 * pause, LONGEST_PAUSE_MS)), undefined, isCancelled ? {} : { signal }).catch(
        () => undefined,
      )
      if (signal?.aborted && !isCancelled) {
        await slurm('scancel', id)
        ;[pause, isCancelled] = [250, true]
      }
      // A busy controller may not answer for a while.
      const queue = await queueOf(id).catch((error: Error) =>
        ++silences < MOST_SILENCES ? undefined : Promise.reject(error),
      )
      if (!queue) continue
      silences = 0
      for (const job of open) {
        if (!queue.has(job.index)) {
          open.delete(job)
          await job.end(isCancelled ? undefined : await lastWordsOf(job))
        } else if (queue.get(job.index) === 'RUNNING' && !begun.has(job)) {
          begun.add(job)
          await job.begin()
        }
      }
    }
    await rm(join(folder, JOB_FILE))
  }
