/** Marsaglia's (2003) xorshift: numbers in [0, 1) that repeat from run to run. */
export class Random {
  constructor(private state: number = 0x2545f491) {}

  next(): number {
    let x = this.state
    x ^= x << 13
    x ^= x >>> 17
    x ^= x << 5
    this.state = x
    return (x >>> 0) / 2 ** 32
  }

  below(limit: number): number {
    return Math.floor(this.next() * limit)
  }
}
