/** Vite bundles a file that is imported with this suffix as its text. */
declare module '*?raw' {
  const text: string
  export default text
}
