import { shallowReactive, shallowRef } from 'vue'
import { Disconnected } from '../service/client'

export interface Notice {
  kind: 'success' | 'warning' | 'error'
  text: string
}

export interface Question {
  title: string
  text: string
  /** Labels by answer. The last is the main one. */
  answers: Record<string, string>
  settle(answer?: string): void
}

const BRIEFLY_MS = 4000

export const notices = shallowReactive(new Set<Notice>())
export const question = shallowRef<Question>()

/** Good news goes by itself; bad news stays until it is dismissed. */
export function notify(kind: Notice['kind'], text: string): void {
  for (const earlier of notices) if (earlier.text === text || earlier.kind === 'success') notices.delete(earlier)
  const notice = { kind, text }
  notices.add(notice)
  if (kind !== 'error') setTimeout(() => notices.delete(notice), kind === 'success' ? BRIEFLY_MS : 2 * BRIEFLY_MS)
}

export function reportError(error: unknown): void {
  if (error instanceof Disconnected) return
  console.error(error)
  notify('error', error instanceof Error ? error.message : String(error))
}

/** For the callback of a watcher outside a component, whose failure Vue would only write to the console. */
export function reported<Inputs extends unknown[]>(
  work: (...inputs: Inputs) => unknown,
): (...inputs: Inputs) => Promise<void> {
  return async (...inputs) => {
    try {
      await work(...inputs)
    } catch (error) {
      reportError(error)
    }
  }
}

/** Gives nothing if the user cancels. */
export function ask<Answer extends string>(
  title: string,
  text: string,
  answers: Record<Answer, string>,
): Promise<Answer | undefined> {
  question.value?.settle()
  return new Promise((resolve) => {
    const settle = (answer?: string): void => {
      question.value = undefined
      resolve(answer as Answer | undefined)
    }
    question.value = { title, text, answers, settle }
  })
}
