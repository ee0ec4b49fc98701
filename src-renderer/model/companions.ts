import { notify } from '../app/notices'
import { firstSection, tubeAxes } from '../project/companions'
import { useProject } from '../project/store'

const COMPANIONS = [
  { patchFor: firstSection, news: 'A section gives the material to all elements.' },
  { patchFor: tubeAxes, news: 'Cylindrical axes wind the fibres round the tube.' },
]

/** Makes an edit, and in the same step of undo adds what nearly every user would add next. */
export function withCompanions<Result>(edit: () => Result): Result {
  const project = useProject()
  const before = project.data
  return project.together(() => {
    const result = edit()
    const told = COMPANIONS.flatMap(({ patchFor, news }) => {
      const patch = patchFor(before, project.data)
      if (patch.length) project.edit(news, patch)
      return patch.length ? news : []
    })
    if (told.length) notify('success', told.join(' '))
    return result
  })
}
