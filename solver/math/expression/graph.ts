import { applyOperation, FUNCTIONS } from './functions'
import { parseExpression, type Expression } from './parse'

/** A node of an {@link ExpressionGraph}. Equal subexpressions are the same object. */
export interface Node {
  readonly id: number
  /** `constant`, `input`, or an operation of the parser. */
  readonly operation: string
  readonly args: readonly Node[]
  /** A constant's value or an input's index. */
  readonly value: number
}

export type Bindings = (name: string) => Node

const isConstant = (node: Node, value?: number): boolean =>
  node.operation === 'constant' && (value === undefined || node.value === value)

/** Builds expressions with their common parts shared and their constants folded, and differentiates them. */
export class ExpressionGraph {
  private readonly nodes = new Map<string, Node>()
  private readonly derivatives = new Map<string, Node>()
  readonly zero = this.constant(0)
  readonly one = this.constant(1)

  constant(value: number): Node {
    return this.intern('constant', [], value)
  }

  input(index: number): Node {
    return this.intern('input', [], index)
  }

  apply(operation: string, ...args: Node[]): Node {
    if (args.every((arg) => isConstant(arg))) {
      const values = args.map((arg) => arg.value)
      if (this.folds(operation, values)) return this.constant(applyOperation(operation, values))
    }
    if (operation === '+' || operation === '*') args.sort((a, b) => a.id - b.id)
    return this.shortcut(operation, args) ?? this.intern(operation, args, 0)
  }

  sum(terms: Node[]): Node {
    return terms.reduce((total, term) => this.apply('+', total, term), this.zero)
  }

  dot(a: Node[], b: Node[]): Node {
    return this.sum(a.map((factor, i) => this.apply('*', factor, b[i])))
  }

  build(expression: Expression, bindings: Bindings): Node {
    if (typeof expression === 'number') return this.constant(expression)
    if (typeof expression === 'string') return bindings(expression)
    return this.apply(expression.operation, ...expression.args.map((arg) => this.build(arg, bindings)))
  }

  /** Builds one of our own formulas from nodes given by name. */
  formula(text: string, nodes: Record<string, Node>): Node {
    return this.build(parseExpression(text), (name) => nodes[name])
  }

  derivative(node: Node, input: Node): Node {
    if (node.args.length === 0) return node === input ? this.one : this.zero
    const key = `${node.id} ${input.id}`
    if (!this.derivatives.has(key)) this.derivatives.set(key, this.differentiate(node, input))
    return this.derivatives.get(key)!
  }

  /** The nodes, with some inputs replaced. */
  substitute(nodes: Node[], replacements: [Node, Node][]): Node[] {
    const done = new Map(replacements)
    const visit = (node: Node): Node => {
      if (!done.has(node)) done.set(node, node.args.length ? this.apply(node.operation, ...node.args.map(visit)) : node)
      return done.get(node)!
    }
    return nodes.map(visit)
  }

  /** Whether an operation on constants is replaced by its value. */
  protected folds(_operation: string, _values: number[]): boolean {
    return true
  }

  private differentiate(f: Node, input: Node): Node {
    const [a, b] = f.args
    const [da, db, dc] = f.args.map((arg) => this.derivative(arg, input))
    switch (f.operation) {
      case '+':
      case '-':
        return this.apply(f.operation, da, db)
      case 'negate':
        return this.apply('negate', da)
      case '*':
        return this.dot([da, a], [b, db])
      case '/':
        return this.apply('*', this.apply('-', da, this.apply('*', f, db)), this.apply('/', this.one, b))
      case 'if':
        return this.apply('if', a, db, dc)
    }
    // Comparisons have no partials: they are flat wherever they are continuous.
    const partials = FUNCTIONS.get(f.operation)?.partials ?? []
    const rates = [da, db]
    return this.sum(
      partials.map((text, i) =>
        rates[i] === this.zero ? this.zero : this.apply('*', this.formula(text, { a, b, f }), rates[i]),
      ),
    )
  }

  private shortcut(operation: string, [a, b, c]: Node[]): Node | undefined {
    switch (operation) {
      case '+':
        return isConstant(a, 0) ? b : isConstant(b, 0) ? a : undefined
      case '-':
        return isConstant(b, 0) ? a : isConstant(a, 0) ? this.apply('negate', b) : undefined
      case '*':
        if (isConstant(a, 0) || isConstant(b, 0)) return this.zero
        return isConstant(a, 1) ? b : isConstant(b, 1) ? a : undefined
      case '/':
        return isConstant(a, 0) || isConstant(b, 1) ? a : undefined
      case 'negate':
        return a.operation === 'negate' ? a.args[0] : undefined
      case 'if':
        return isConstant(a) ? (a.value ? b : c) : b === c ? b : undefined
      case 'pow':
        return isConstant(b) ? this.wholePower(a, b.value) : undefined
    }
    return undefined
  }

  /** Small whole powers are products, which run many times faster. */
  private wholePower(base: Node, exponent: number): Node | undefined {
    if (!Number.isInteger(exponent) || Math.abs(exponent) > 8) return undefined
    if (exponent < 0) return this.wholePower(this.apply('/', this.one, base), -exponent)
    return exponent === 0 ? this.one : this.apply('*', base, this.wholePower(base, exponent - 1)!)
  }

  private intern(operation: string, args: Node[], value: number): Node {
    const key = `${operation} ${value} ${args.map((arg) => arg.id).join(' ')}`
    let node = this.nodes.get(key)
    if (!node) this.nodes.set(key, (node = { id: this.nodes.size, operation, args, value }))
    return node
  }
}
