// The tutorials on templates, step by step. Their tests and their pictures both go through here.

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
