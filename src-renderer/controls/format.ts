export { formatNumber, titleWithUnit, withUnit } from '../../solver/math/format'

/** `1 node`, `2,400 nodes`. */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

export const formatDate = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })
