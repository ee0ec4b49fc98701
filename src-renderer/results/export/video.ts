import { download } from '../../files/choose-file'
import { useProject } from '../../project/store'
import { useWorkbench } from '../../workbench/store'
import { useContour } from '../contour'
import { millisecondsPerIncrement, PERIOD_MS, usePlayback } from '../playback'
import { useResults } from '../store'
import { paintPicture, pictureCanvas } from './picture'
import { webm, type VideoChunk } from './webm'

const PICTURES_PER_PERIOD = 40
const PICTURES_PER_KEY = 20

/** Every increment, or one period of the mode in view. The pace of the video does not depend on that of the drawing. */
export async function exportVideo(): Promise<void> {
  const [project, results, contour, playback] = [useProject(), useResults(), useContour(), usePlayback()]
  const canvas = pictureCanvas(1280)
  const config = { codec: 'vp8', width: canvas.width, height: canvas.height, bitrate: 8e6 }
  if (!('VideoEncoder' in window) || !(await VideoEncoder.isConfigSupported(config)).supported) {
    throw new Error('This browser cannot encode video. Use the desktop window, Chrome, Edge or Firefox.')
  }
  const { link, name } = project
  const { mode, row } = results
  const count = mode ? PICTURES_PER_PERIOD : results.increments.length
  const interval = Math.round(mode ? PERIOD_MS / count : millisecondsPerIncrement(count))
  const chunks: VideoChunk[] = []
  const encoder = new VideoEncoder({
    output(chunk) {
      const data = new Uint8Array(chunk.byteLength)
      chunk.copyTo(data)
      chunks.push({ data, milliseconds: Math.round(chunk.timestamp / 1000), isKey: chunk.type === 'key' })
    },
    // The next call to the encoder throws as well.
    error: () => undefined,
  })
  encoder.configure({ ...config, framerate: 1000 / interval })

  const wasPlaying = playback.playing
  playback.playing = false
  await contour.settled()
  try {
    for (let k = 0; k < count; k++) {
      if (mode) playback.phase = Math.cos((2 * Math.PI * k) / count)
      else results.increment = k
      await contour.settled()
      const isInView = link === project.link && useWorkbench().mode === 'results'
      if (!isInView || contour.plot?.request.frame !== (mode ?? results.increments[k])?.frame) {
        throw new Error('The video was not finished, because its frames left the view.')
      }
      paintPicture(canvas)
      const frame = new VideoFrame(canvas, { timestamp: 1000 * k * interval, duration: 1000 * interval })
      encoder.encode(frame, { keyFrame: k % PICTURES_PER_KEY === 0 })
      frame.close()
      // Pictures that wait for the encoder would fill the memory.
      if ((k + 1) % PICTURES_PER_KEY === 0 || k === count - 1) await encoder.flush()
    }
  } finally {
    if (encoder.state !== 'closed') encoder.close()
    if (link === project.link) results.show(row!.frame)
    Object.assign(playback, { phase: 1, playing: wasPlaying })
  }
  download(`${name}.webm`, webm(chunks, canvas.width, canvas.height, count * interval), 'video/webm')
}
