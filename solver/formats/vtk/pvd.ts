import { attributes } from './xml'

/** The collection that ParaView plays as a time series. The files are named relative to it. */
export function formatPvd(frames: readonly { time: number; file: string }[]): string {
  // ParaView would draw frames of one time, as modes are, on top of each other.
  const isInOrder = frames.every(({ time }, k) => k === 0 || time > frames[k - 1].time)
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">',
    '  <Collection>',
    ...frames.map(
      ({ time, file }, k) => `    <DataSet ${attributes({ timestep: isInOrder ? time : k, part: 0, file })}/>`,
    ),
    '  </Collection>',
    '</VTKFile>',
    '',
  ].join('\n')
}
