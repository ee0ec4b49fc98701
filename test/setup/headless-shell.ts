/** Unpacks it once, before two workers could race to do so. */
export async function setup({ provide }) {
  const packaged = await import('@sparticuz/chromium')
  provide('headlessShell', await packaged.default.executablePath().catch(() => 'no headless shell'))
}
