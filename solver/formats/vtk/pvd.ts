import { attributes } from './xml'

/** The collection that ParaView plays as a time series. The files are named relative to it. */
export function formatPvd(frames: readonly { time: number; file: string }[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">',
    '  <Collection>',
    ...frames.map(({ time, file }) => `    <DataSet ${attributes({ timestep: time, part: 0, file })}/>`),
    '  </Collection>',
    '</VTKFile>',
    '',
  ].join('\n')
}
