// The least of Matroska that makes a WebM file of one VP8 track.

export interface VideoChunk {
  data: Uint8Array
  milliseconds: number
  isKey: boolean
}

type Bytes = Uint8Array<ArrayBuffer>

function join(parts: Uint8Array[]): Bytes {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0))
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0)
  return whole
}

const bigEndian = (value: number, length: number): Bytes =>
  Uint8Array.from({ length }, (_, k) => Math.floor(value / 256 ** (length - 1 - k)) % 256)

/** An id, a size in eight bytes, and the content. */
function element(id: number, ...content: Uint8Array[]): Bytes {
  const body = join(content)
  return join([bigEndian(id, Math.ceil(id.toString(16).length / 2)), Uint8Array.of(1), bigEndian(body.length, 7), body])
}

const whole = (id: number, value: number): Bytes => element(id, bigEndian(value, 4))
const text = (id: number, value: string): Bytes => element(id, new TextEncoder().encode(value))

// prettier-ignore
const ID = {
  ebml: 0x1a45dfa3, docType: 0x4282, docTypeVersion: 0x4287, docTypeReadVersion: 0x4285, segment: 0x18538067,
  info: 0x1549a966, timestampScale: 0x2ad7b1, duration: 0x4489, muxingApp: 0x4d80, writingApp: 0x5741,
  tracks: 0x1654ae6b, track: 0xae, trackNumber: 0xd7, trackUid: 0x73c5, trackType: 0x83, codec: 0x86,
  video: 0xe0, width: 0xb0, height: 0xba, cluster: 0x1f43b675, timestamp: 0xe7, simpleBlock: 0xa3,
}

/** Key frames must come at most 32 s apart: each starts a cluster, within which times have 16 bits. */
export function webm(chunks: VideoChunk[], width: number, height: number, milliseconds: number): Bytes {
  const duration = new DataView(new ArrayBuffer(8))
  duration.setFloat64(0, milliseconds)
  const clusters: VideoChunk[][] = []
  for (const chunk of chunks) {
    if (chunk.isKey) clusters.push([])
    clusters.at(-1)!.push(chunk)
  }
  const block = ({ data, milliseconds, isKey }: VideoChunk, start: number): Bytes =>
    element(
      ID.simpleBlock,
      Uint8Array.of(0x81),
      bigEndian(milliseconds - start, 2),
      Uint8Array.of(isKey ? 0x80 : 0),
      data,
    )
  const info = [
    whole(ID.timestampScale, 1e6),
    element(ID.duration, new Uint8Array(duration.buffer)),
    ...[ID.muxingApp, ID.writingApp].map((id) => text(id, 'Pliant')),
  ]
  const track = [
    ...[ID.trackNumber, ID.trackUid, ID.trackType].map((id) => whole(id, 1)),
    text(ID.codec, 'V_VP8'),
    element(ID.video, whole(ID.width, width), whole(ID.height, height)),
  ]
  return join([
    element(ID.ebml, text(ID.docType, 'webm'), whole(ID.docTypeVersion, 2), whole(ID.docTypeReadVersion, 2)),
    element(
      ID.segment,
      element(ID.info, ...info),
      element(ID.tracks, element(ID.track, ...track)),
      ...clusters.map((cluster) => {
        const start = cluster[0].milliseconds
        return element(ID.cluster, whole(ID.timestamp, start), ...cluster.map((chunk) => block(chunk, start)))
      }),
    ),
  ])
}
