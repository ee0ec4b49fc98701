import { execFileSync } from 'node:child_process'
import { bundled } from './measure.js'

export const title = 'opening and viewing 50 frames of 200,000 bricks'

/** The frames are written by one process and read by another, whose memory is then that of the service alone. */
export async function run(folder) {
  for (const name of ['viewing-frames', 'viewing-session']) {
    const [node, program] = bundled(name)
    execFileSync(node, [program, folder], { stdio: 'inherit' })
  }
}
