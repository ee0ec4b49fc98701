import type { Plan } from '../../analysis/prepare'
import type { TimedStep } from '../../conditions/timeline'
import { cellOfFace, groupBy, MAX_SIDES } from '../../mesh/mesh'
import type { WrittenPair } from './contact'
import { Course, type Setting } from './course'
import { isFiniteStrain, type DeckText } from './deck-text'
import type { Source } from './sources'

const KEYWORDS = ['BOUNDARY', 'CLOAD', 'DLOAD'] as const

/** Every step restates all its supports, and all loads that have acted. */
function writeSettings(
  deck: DeckText,
  keyword: Source['keyword'],
  settings: Map<number, Setting>,
  renews: boolean,
): void {
  const head = `*${keyword}${renews && keyword === 'BOUNDARY' ? ', OP=NEW' : ''}`
  if (!settings.size && head.includes('NEW')) deck.line(head)
  for (const [amplitude, group] of groupBy(settings, ([, setting]) => setting.amplitude)) {
    deck.line(amplitude ? `${head}, AMPLITUDE=${amplitude}` : head)
    for (const [key, { value }] of group) {
      const [node, freedom] = [deck.nodeIds[Math.floor(key / 3)], (key % 3) + 1]
      if (keyword === 'DLOAD') deck.line(deck.mesh.elementIds[cellOfFace(key)], `P${(key % MAX_SIDES) + 1}`, value)
      else if (keyword === 'CLOAD') deck.line(node, freedom, value)
      else deck.line(node, freedom, freedom, value)
    }
  }
}

/** For a step of modes, the static one that brings on its loads. */
function writeProcedure(deck: DeckText, step: Exclude<TimedStep, { type: 'buckling' }>): void {
  const place = `step "${step.name}"`
  if (step.type === 'modes') return void deck.lines.push('*STATIC', '0.1, 1')
  if (step.type === 'arc-length') {
    const isRiks = deck.dialect === 'abaqus'
    if (!isRiks) deck.omit(place, 'it is written as a static step, since CalculiX has no arc-length method')
    else if (step.until) deck.omit(place, 'it ends at the full loads, and not by its probe')
    deck.line(isRiks ? '*STATIC, RIKS' : '*STATIC')
    return deck.line(step.initial, 1, 1e-5, step.maximum, ...(isRiks ? [1] : []))
  }
  const { increments, duration } = step
  if (step.type === 'equilibrium') deck.omit(place, 'it is written as a static step, in which nothing comes to rest')
  const keyword = step.type === 'dynamic' ? `*DYNAMIC, ALPHA=${(-step.numericalDamping).toFixed(10)}` : '*STATIC'
  deck.line(increments.type === 'fixed' ? `${keyword}, DIRECT` : keyword)
  if (increments.type === 'fixed') deck.line(duration / increments.count, duration)
  else {
    const { initial, minimum, maximum } = increments
    deck.line(...[Math.min(initial, maximum), 1, minimum, maximum].map((fraction) => fraction * duration))
  }
}

function writeVelocities(deck: DeckText, { conditions, steps, mesh }: Plan): void {
  const velocity = new Float64Array(mesh.coordinates.length)
  for (const condition of conditions.filter(({ setVelocity }) => setVelocity)) {
    if (steps[0].type === 'dynamic' && condition.drive.isActive(steps[0])) condition.setVelocity!(velocity)
    else
      deck.omit(
        `condition "${condition.name}"`,
        'it is left out, since a deck has velocities only before its first step',
      )
  }
  if (velocity.some(Boolean)) deck.line('*INITIAL CONDITIONS, TYPE=VELOCITY')
  velocity.forEach((value, k) => value && deck.line(mesh.nodeIds[Math.floor(k / 3)], (k % 3) + 1, value))
}

/** `totals` are the node sets whose reactions are printed. */
export function writeSteps(
  deck: DeckText,
  plan: Plan,
  sources: Source[],
  pairs: WrittenPair[],
  totals: string[],
): void {
  const [isFinite, isAbaqus] = [isFiniteStrain(plan), deck.dialect === 'abaqus']
  writeVelocities(deck, plan)
  const courses = KEYWORDS.map(
    (keyword) =>
      new Course(
        deck,
        sources.filter((source) => source.keyword === keyword),
      ),
  )
  // Amplitudes are model data, so they are all written before the first step.
  const states = plan.steps.map((step) => {
    const isFirst = plan.steps.slice(0, step.index).every(({ type }) => type === 'buckling')
    return courses.map((course) =>
      step.type === 'buckling'
        ? { settings: course.changesIn(step, isFirst), isChanged: false }
        : course.settingsIn(step),
    )
  })
  const output = isAbaqus ? ['*OUTPUT, FIELD, VARIABLE=PRESELECT'] : ['*NODE FILE', 'U, RF', '*EL FILE', 'S']
  const isOn = pairs.map(() => true)
  let [isLoaded, isFirst] = [false, true]

  function begin(step: TimedStep, options: string): void {
    const name = deck.name(step.name)
    deck.lines.push(isAbaqus ? `*STEP, NAME=${name}${options}` : `** ${name}\n*STEP${options}`)
  }

  function writeBuckling(step: Extract<TimedStep, { type: 'buckling' }>): void {
    const [place, state] = [`step "${step.name}"`, states[step.index]]
    if (!isAbaqus && step.index < plan.steps.length - 1)
      deck.omit(place, 'CalculiX would carry its loads on to the steps after it')
    if (!isAbaqus && state[2].settings.size)
      deck.omit(place, 'CalculiX buckles it without the stiffness of a pressure that follows the surface')
    if (isLoaded && state[0].settings.size)
      deck.approximate(place, 'its supports act from the loaded shape, and not from the undeformed one')
    const isMoved = states
      .slice(0, step.index)
      .some(([{ settings }]) => [...settings.values()].some(({ value }) => value))
    if (!isAbaqus && isMoved) deck.omit(place, 'CalculiX would scale the displacements of the earlier steps too')
    begin(step, isAbaqus || isLoaded ? ', PERTURBATION' : '')
    deck.lines.push('*BUCKLE', isAbaqus ? String(step.count) : `${step.count}, 1e-6`)
    KEYWORDS.forEach((keyword, k) => writeSettings(deck, keyword, state[k].settings, false))
    deck.lines.push(...output, '*END STEP')
  }

  for (const step of plan.steps) {
    if (step.type === 'buckling') {
      writeBuckling(step)
      continue
    }
    const state = states[step.index]
    if ('mass' in step && step.mass === 'lumped')
      deck.approximate(`step "${step.name}"`, `${deck.program} chooses its own mass matrix`)
    if (step.type !== 'modes' || state.some(({ isChanged }) => isChanged)) {
      begin(step, `${isFinite ? ', NLGEOM' : ''}, INC=1000000, AMPLITUDE=RAMP`)
      writeProcedure(deck, step)
      pairs.forEach(({ condition, surfaces }, k) => {
        if (isOn[k] === condition.drive.isActive(step)) return
        isOn[k] = !isOn[k]
        deck.lines.push(`*MODEL CHANGE, TYPE=CONTACT PAIR, ${isOn[k] ? 'ADD' : 'REMOVE'}`, surfaces)
      })
      KEYWORDS.forEach((keyword, k) => writeSettings(deck, keyword, state[k].settings, !isFirst))
      for (const set of totals) deck.lines.push(`*NODE PRINT, NSET=${set}, TOTALS=YES`, 'RF')
      deck.lines.push(...output, '*END STEP')
      ;[isLoaded, isFirst] = [true, false]
    }
    if (step.type !== 'modes') continue
    if (!isAbaqus && isFinite && isLoaded)
      deck.approximate(
        `step "${step.name}"`,
        'under load, CalculiX can give other frequencies for rubber and for yielded metal',
      )
    begin(step, isAbaqus || (isFinite && isLoaded) ? ', PERTURBATION' : '')
    deck.lines.push(isAbaqus ? '*FREQUENCY, EIGENSOLVER=LANCZOS' : '*FREQUENCY', String(step.count))
    if (!isLoaded) writeSettings(deck, 'BOUNDARY', state[0].settings, !isFirst)
    deck.lines.push(...output, '*END STEP')
    isFirst = false
  }
}
