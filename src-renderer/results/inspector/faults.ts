export const wholeUpTo =
  (most: number) =>
  (value: number): string | false =>
    !(Number.isInteger(value) && value >= 1 && value <= most) && `must be a whole number from 1 to ${most}`
