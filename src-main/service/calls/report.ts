import { z } from 'zod'
import { documentCall } from './define'

export const report = documentCall(
  z.object({
    pictures: z.array(z.object({ caption: z.string(), base64: z.string() })),
    charts: z.array(z.tuple([z.string(), z.string()])).optional(),
  }),
  ({ service, document }, { pictures, charts }) =>
    service.threads.results.about(document).call('report', {
      results: document.resultsFolder,
      pictures: pictures.map(({ caption, base64 }) => ({ caption, bytes: Buffer.from(base64, 'base64') })),
      charts,
    }),
)
