// A Slurm of one node on loopback, with its own munge, all within a scratch folder.
import { spawn, spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { hostname, tmpdir, userInfo } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'

export const hasSlurm = ['slurmctld', 'slurmd', 'munged'].every((name) => existsSync(`/usr/sbin/${name}`))

async function freePorts() {
  const servers = [0, 1].map(() => createServer().listen(0, '127.0.0.1'))
  await Promise.all(servers.map((server) => once(server, 'listening')))
  const ports = servers.map((server) => server.address().port)
  await Promise.all(servers.map((server) => once(server.close(), 'close')))
  return ports
}

/** Gives the environment that leads Slurm's commands to it. It stops with the test. */
export async function startSlurm() {
  const folder = mkdtempSync(join(tmpdir(), 'slurm-'))
  chmodSync(folder, 0o755)
  const at = (name) => join(folder, name)
  const [host, user, ports] = [hostname().split('.')[0], userInfo().username, await freePorts()]
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 })
  writeFileSync(
    at('slurm.conf'),
    `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${ports[0]}
SlurmdPort=${ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${user}
SlurmdUser=${user}
AuthInfo=socket=${at('munge')}
StateSaveLocation=${folder}
SlurmdSpoolDir=${at('spool')}
SlurmctldPidFile=${at('slurmctld.pid')}
SlurmdPidFile=${at('slurmd.pid')}
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=node Default=YES
`,
  )
  const env = { ...process.env, SLURM_CONF: at('slurm.conf') }
  const daemons = []
  let log = ''
  function start(name, ...args) {
    const child = spawn(`/usr/sbin/${name}`, args, { env })
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text))
    daemons.push({ child, exited: once(child, 'exit') })
  }
  onTestFinished(async () => {
    spawnSync('scancel', ['--me'], { env, timeout: 5000 })
    for (const { child } of daemons) child.kill('SIGKILL')
    await Promise.all(daemons.map(({ exited }) => exited))
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  })
  const own = Object.entries({
    socket: 'munge',
    'key-file': 'munge.key',
    'pid-file': 'munge.pid',
    'seed-file': 'munge.seed',
  })
  start('munged', '--foreground', ...own.map(([flag, name]) => `--${flag}=${at(name)}`))
  await expect.poll(() => existsSync(at('munge')) || log, { timeout: 20_000 }).toBe(true)
  start('slurmctld', '-D')
  start('slurmd', '-D', '-N', 'node')
  const state = () => spawnSync('sinfo', ['--noheader', '--format=%T'], { env, encoding: 'utf8' }).stdout.trim()
  await expect.poll(() => state() === 'idle' || log, { timeout: 40_000, interval: 300 }).toBe(true)
  return env
}
