// What a model is made of, in the words by which a report finds the verification cases that cover it.
import { channel } from 'node:diagnostics_channel'
import type { ElementGroup } from '../elements/sections'

export const materialUsage = (type: string): string => `material ${type}`
/** A hierarchical element takes only its corners and its shape from its cell. */
export const elementUsage = ({ type, name }: ElementGroup): string =>
  `element ${name === 'hierarchical' ? 'hex8' : type.name} ${name}`

const usages = channel('pliant:usage')

export function announce(usage: string): void {
  usages.publish(usage)
}

/** The result of some work, and all that was announced meanwhile. */
export async function withUsages<T>(work: () => Promise<T>): Promise<[T, string[]]> {
  const heard = new Set<string>()
  const listen = (usage: unknown): void => void heard.add(usage as string)
  usages.subscribe(listen)
  try {
    return [await work(), [...heard].sort()]
  } finally {
    usages.unsubscribe(listen)
  }
}
