/** Groups of the numbers from 0, which merge. A group goes by its lowest member. */
export class DisjointSets {
  private readonly parent: Int32Array

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, member) => member)
  }

  find(member: number): number {
    const { parent } = this
    while (parent[member] !== member) member = parent[member] = parent[parent[member]]
    return member
  }

  join(first: number, second: number): void {
    const [a, b] = [this.find(first), this.find(second)]
    this.parent[Math.max(a, b)] = Math.min(a, b)
  }
}
