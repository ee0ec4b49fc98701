/** A unit cube of n³ neo-Hookean bricks: base fixed, top moved by (0.3, 0, 0.5) in five equal increments. */
export function blockDeck(n) {
  const id = (i, j, k) => 1 + i + (n + 1) * (j + (n + 1) * k)
  const grid = (count, line) =>
    Array.from({ length: count ** 3 }, (_, m) =>
      [m + 1, ...line(m % count, Math.floor(m / count) % count, Math.floor(m / count ** 2))].join(', '),
    ).join('\n')
  const square = (i, j, k) => [id(i, j, k), id(i + 1, j, k), id(i + 1, j + 1, k), id(i, j + 1, k)]
  return `*NODE, NSET=NALL
${grid(n + 1, (...indices) => indices.map((index) => (index / n).toFixed(10)))}
*ELEMENT, TYPE=C3D8, ELSET=EALL
${grid(n, (i, j, k) => [...square(i, j, k), ...square(i, j, k + 1)])}
*NSET, NSET=BASE, GENERATE
1, ${id(n, n, 0)}
*NSET, NSET=TOP, GENERATE
${id(0, 0, n)}, ${id(n, n, n)}
*MATERIAL, NAME=RUBBER
*HYPERELASTIC, NEO HOOKE
0.5, 0.1
*SOLID SECTION, ELSET=EALL, MATERIAL=RUBBER
*BOUNDARY
BASE, 1, 3
*STEP, NLGEOM
*STATIC, DIRECT
0.2, 1
*BOUNDARY
TOP, 1, 1, 0.3
TOP, 2, 2, 0
TOP, 3, 3, 0.5
*NODE PRINT, NSET=TOP, TOTALS=ONLY
RF
*NODE FILE
U
*EL FILE
S
*END STEP
`
}
