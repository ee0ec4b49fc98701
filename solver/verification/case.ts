export interface Check {
  quantity: string
  /** From a paper, a closed form or another program. */
  reference: number
  value: number
  /** The largest allowed difference, in the units of the quantity. */
  tolerance: number
}

export interface VerificationCase {
  id: string
  /** Where the references come from. */
  source: string
  /** Left out unless it is asked for. */
  long?: boolean
  run(): Check[] | Promise<Check[]>
}

export interface Verdict extends Check {
  id: string
  source: string
  passed: boolean
}

export function absolute(quantity: string, value: number, reference: number, tolerance: number): Check {
  return { quantity, reference, value, tolerance }
}

export function relative(quantity: string, value: number, reference: number, share: number): Check {
  return absolute(quantity, value, reference, share * Math.abs(reference))
}

/** A statement that is true or false, as 1 or 0. */
export function holds(statement: string, isTrue: boolean): Check {
  return absolute(`${statement} (1 if so)`, +isTrue, 1, 0)
}

/** For a figure that may be as much larger as it likes. */
export function atLeast(quantity: string, value: number, least: number): Check {
  return holds(`${quantity}, ${value.toPrecision(3)}, is at least ${least}`, value >= least)
}
