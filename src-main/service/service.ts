import { Documents } from './documents/documents'
import { EventLog } from './event-log'
import { createHandler } from './handler'
import type { Desktop, HostEvent } from './host'
import { userFolder } from './locations'
import { ServiceThread } from './threads/service-thread'
import { UserData } from './user/user-data'

export interface ServiceOptions {
  /** The file that the window opens first. */
  file?: string
  home?: string
  desktop?: Desktop
}

/** Everything behind the window. A host passes it requests, and closes it at the end. */
export class Service {
  readonly user: UserData
  readonly documents: Documents
  readonly hostEvents = new EventLog<HostEvent>()
  /** Apart, so that a slow mesh does not hold up a contour. */
  readonly threads = {
    model: new ServiceThread('meshing'),
    results: new ServiceThread('results'),
    fitting: new ServiceThread('fitting'),
    verification: new ServiceThread('verification'),
  }
  readonly fetch: (request: Request) => Promise<Response>

  constructor(readonly options: ServiceOptions = {}) {
    const home = options.home ?? userFolder()
    this.user = new UserData(home)
    this.documents = new Documents(home)
    const handler = createHandler(this)
    this.fetch = async (request) => handler.fetch(request)
  }

  /** Unsaved work stays on disk, for the next launch to offer. */
  async close(): Promise<void> {
    await this.documents.suspend()
    await Promise.all(Object.values(this.threads).map((thread) => thread.stop()))
  }
}
