import { ref } from 'vue'
import type { Problem } from '../../solver/problems'
import type { Fault, InputOf, OpenedDocument, OutputOf, ServiceCalls } from '../../src-main/service/api'
import { unpack } from './unpack'

/** Asks for one of a set of operations by name. */
export type Caller<Operations> = <Name extends keyof Operations & string>(
  name: Name,
  input: InputOf<Operations[Name]>,
) => Promise<OutputOf<Operations[Name]>>

export class ServiceError extends Error {
  readonly problems?: Problem[]

  constructor({ message, problems }: Fault) {
    super(message)
    this.problems = problems
  }
}

/** The service did not answer. The banner says so once, in place of a notice per request. */
export class Disconnected extends Error {}

export const connected = ref(true)

const token = new URLSearchParams(location.search).get('token')
const headers: HeadersInit = token ? { Authorization: `Bearer ${token}` } : {}

async function post<Output>(path: string, body: string | ArrayBuffer): Promise<Output> {
  const response = await fetch(`/api/${path}`, { method: 'POST', headers, body }).catch(() => undefined)
  const content = await response?.arrayBuffer().catch(() => undefined)
  // A later launch on the same port has another token.
  connected.value = content !== undefined && response?.status !== 401
  if (!response || !content || !connected.value) throw new Disconnected('the service does not answer')
  if (response.ok) return unpack(content) as Output
  const text = new TextDecoder().decode(content)
  throw new ServiceError(response.headers.get('Content-Type')?.includes('json') ? JSON.parse(text) : { message: text })
}

export function callerAt<Operations>(path: string): Caller<Operations> {
  return (name, input) => post(`${path}/${name}`, JSON.stringify(input))
}

export const callService = callerAt<ServiceCalls>('service')

export async function upload(file: File, dialect = ''): Promise<OpenedDocument> {
  return post(`upload?name=${encodeURIComponent(file.name)}&dialect=${dialect}`, await file.arrayBuffer())
}
