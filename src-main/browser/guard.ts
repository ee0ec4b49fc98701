import { randomBytes, timingSafeEqual } from 'node:crypto'

/** Any port: an SSH tunnel may arrive under another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i

const secret = (): string => randomBytes(24).toString('hex')

function matches(given: string | null | undefined, expected: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(expected)]
  return a.length === b.length && timingSafeEqual(a, b)
}

/** Keeps other users of the machine, and other pages in the browser, away from the service. */
export class Guard {
  readonly token = secret()
  private ticket?: string

  /** Buys the token once. A command line is visible to every user of the machine, so the token stays out of it. */
  issueTicket(): string {
    return (this.ticket = secret())
  }

  /** The answer to a request that may not pass, or nothing for one that may. */
  intercept({ headers, url }: Request): Response | undefined {
    const host = headers.get('host') ?? ''
    const origin = headers.get('origin')
    // A foreign name that resolves to loopback would make that site's pages same-origin with the service.
    if (!LOOPBACK_HOST.test(host)) return new Response('Pliant answers only to 127.0.0.1.', { status: 403 })
    if (origin !== null && origin !== `http://${host}`) {
      return new Response('Pliant answers only its own window.', { status: 403 })
    }
    const { pathname, searchParams } = new URL(url)
    // The program's own scripts and styles hold no data.
    if (pathname.startsWith('/assets/')) return undefined
    if (this.ticket && matches(searchParams.get('ticket'), this.ticket)) {
      this.ticket = undefined
      return new Response(null, { status: 302, headers: { Location: `/?token=${this.token}` } })
    }
    const given = headers.get('authorization')?.replace(/^Bearer /, '') ?? searchParams.get('token')
    if (matches(given, this.token)) return undefined
    return new Response('Open the full address that Pliant printed, with its token.', { status: 401 })
  }
}
