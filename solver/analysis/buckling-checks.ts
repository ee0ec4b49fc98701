import type { AppliedCondition } from '../conditions/condition'
import type { TimedStep } from '../conditions/timeline'
import type { Plan } from './prepare'

function objectionTo({ contact, constraints, electric, drive }: AppliedCondition, step: TimedStep): string | undefined {
  if (!drive.isActive(step))
    return contact || constraints
      ? 'ends here, but a buckling step keeps the supports of the state before it'
      : undefined
  if (contact) return 'starts here, but a buckling step needs a static step before it to find what touches'
  return (
    electric &&
    'starts here, but a buckling step cannot scale it, since its stress grows with its square; apply it in a step before'
  )
}

export function checkBuckling({ model, conditions, steps, terms, unknowns }: Plan, step: TimedStep): void {
  const { report } = model
  const path = ['steps', step.index]
  const isZero = ({ values }: AppliedCondition): boolean => values.every((value) => value === 0)
  const changing = conditions.filter(
    (condition) =>
      condition.drive.changesIn(step) && !(condition.electric && isZero(condition) && condition.drive.isActive(step)),
  )
  for (const condition of changing) {
    const objection = objectionTo(condition, step)
    if (objection) return report.error(path, `"${condition.name}" ${objection}`)
    if (!condition.drive.isActive(step) && condition.terms)
      report.warn(
        path,
        `"${condition.name}" ends here, so the factors scale its removal; let it act in this step to keep it as a preload`,
      )
  }
  const factorOf = ({ drive }: AppliedCondition, at: number): number =>
    drive.levelAt({ step, fraction: at, loadFactor: at, reached: [] }).factor
  const isScaled = (condition: AppliedCondition): boolean =>
    !isZero(condition) && !condition.setVelocity && factorOf(condition, 0) !== factorOf(condition, 1)
  if (!changing.some(isScaled))
    report.error(path, 'has nothing to scale: add a load or a displacement that starts in this step')
  const isPreloaded = steps.slice(0, step.index).some(({ type }) => type !== 'buckling')
  if (
    model.settings.strain === 'small' &&
    isPreloaded &&
    (terms.some(({ history }) => history) || unknowns.find('potential'))
  )
    report.error(
      path,
      'after other steps, the buckling of a material that yields, creeps or is dielectric needs finite strain',
    )
}
