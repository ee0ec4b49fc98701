// The tutorials on templates, step by step. Their tests and their pictures both go through here.
import { gentData, range } from '../support/test-data'

async function openTemplate({ page }, title) {
  await page.getByRole('region', { name: 'Guided models' }).getByRole('button', { name: title }).click()
  const dialog = page.getByRole('dialog', { name: title })
  const question = (name) => dialog.getByLabel(name, { exact: true }).last()
  async function answer(name, text) {
    await question(name).fill(text)
    await question(name).press('Enter')
  }
  return { question, answer }
}

async function createAndRun({ button, sees, run }, beforeRun = async () => {}) {
  await button('Create the model').click()
  await sees('No problems')
  await beforeRun()
  await run()
  await button('Converged').waitFor({ timeout: 240_000 })
}

/** `beforeRun` is called when the model is in view. */
export async function runActuator(window, beforeRun) {
  const { answer } = await openTemplate(window, 'Dielectric actuator')
  await answer('Pre-stretch', '1')
  await answer(/^Gent's limit/, '1e6')
  await createAndRun(window, beforeRun)
}

export async function runStent(window) {
  const { question, answer } = await openTemplate(window, 'Balloon-expanded stent')
  await question('Mesh').selectOption('coarse')
  await answer('Pulse pressure', '0.005')
  await createAndRun(window)
}

export async function runAsOffered(window, title) {
  await openTemplate(window, title)
  await createAndRun(window)
}

/** From a spreadsheet's two tests of a Gent rubber with μ = 400 kPa and Jₘ = 40. Gives the dialog, once all models are ranked. */
export async function fitRubber({ page, command, sees }) {
  await sees('No problems')
  await command('Fit a material')
  const dialog = page.getByRole('dialog', { name: 'Fit a material' })
  const fileOf = (kind, to) => {
    const { stretch, stress } = gentData(kind, 400, 40, range(1, to, 14))
    const rows = stretch.map((value, k) =>
      `${(100 * value - 100).toFixed(4)};${stress[k].toFixed(2)}`.replaceAll('.', ','),
    )
    return {
      name: `${kind}.csv`,
      mimeType: 'text/csv',
      buffer: Buffer.from(['Strain (%);Stress (kPa)', ...rows].join('\r\n')),
    }
  }
  await dialog.locator('input[type=file]').setInputFiles([fileOf('uniaxial', 5), fileOf('equibiaxial', 3.5)])
  await dialog.getByRole('region', { name: 'equibiaxial.csv' }).getByText('14 rows').waitFor()
  await dialog.locator('li[aria-busy=false]').nth(5).waitFor()
  return dialog
}

export async function sweepLoad({ page, button, type, sees }, values) {
  await page.getByRole('treeitem', { name: 'Studies' }).click()
  await page.getByRole('complementary').getByRole('button', { name: 'Parameter sweep' }).click()
  await type('Values', values)
  await button('Run the study').click()
  await sees(/^(\d+) of \1 converged$/)
}
