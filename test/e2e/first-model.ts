// The tutorial, step by step. Its test and its pictures both go through here.
import { eventually } from './window'

/** Moves the pointer along a line, in shares of the view, until it is over the named face. */
export async function pointAt({ page }, name, [x0, y0], [x1, y1]) {
  const box = await page.getByRole('application').boundingBox()
  for (let k = 0; k <= 40; k++) {
    const [x, y] = [x0 + ((x1 - x0) * k) / 40, y0 + ((y1 - y0) * k) / 40]
    await page.mouse.move(box.x + box.width / 2 + x * box.height, box.y + box.height / 2 + y * box.height)
    // Until the answer has come, the caption is that of the last place.
    await page.locator('.stage:not(:has([aria-busy=true]))').waitFor()
    if ((await page.getByRole('tooltip').allInnerTexts()).includes(name)) return
  }
  throw new Error(`The pointer never met ${name}`)
}

export async function clickOn(window, name, from = [0, 0], to = from) {
  await pointAt(window, name, from, to)
  await window.page.mouse.down()
  await window.page.mouse.up()
  await window.sees(`Take away ${name}`)
}

/** `at` is told of each stage that is worth a picture. */
export async function buildArtery(window, at = async (_stage) => {}) {
  const { page, button, type, field, sees } = window
  const choose = async (trigger, entry) => {
    await button(trigger).click()
    await page.getByRole('menuitem', { name: entry, exact: true }).click()
  }

  await button('New project').click()
  await choose('Add a part', 'Tube')
  await type('Sector angle', '90')
  await type('Length', '2')
  await type('Divisions around', '8')
  await type('Divisions along', '2')
  await sees('64 elements')
  await at('part')

  await choose('Add a material', 'Holzapfel–Gasser–Ogden')
  await type(/^Bulk modulus/, '10000')
  await page.getByRole('figure', { name: 'Equibiaxial' }).waitFor()
  await sees('Fibres')
  await at('material')

  await choose('Add a support', 'Symmetry or roller')
  await clickOn(window, 'tube.start', [0.2, 0.1], [0.6, 0.1])
  await clickOn(window, 'tube.end', [-0.25, 0], [-0.65, 0])
  await clickOn(window, 'tube.zMax', [0, -0.15], [0, -0.45])
  await at('picking')
  await page.keyboard.press('Shift+Z')
  await clickOn(window, 'tube.zMin', [0, 0], [-0.3, -0.3])
  await page.keyboard.press('o')
  await button('Done').click()

  await choose('Add a load', 'Pressure')
  await clickOn(window, 'tube.inner')
  await page.keyboard.press('Enter')
  await eventually(() => field('On').inputValue()).toBe('tube.inner')
  await type('Pressure', '0.016')
  await sees('No problems')
  await at('loads')

  await choose('Add probe', 'Displacement')
  await field('Component').selectOption('radial')
  await button('Pick on the model: Over selection').click()
  await clickOn(window, 'tube.inner')
  await button('Done').click()
  await eventually(() => field('Over selection').inputValue()).toBe('tube.inner')
}
