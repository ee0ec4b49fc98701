import type { z } from 'zod'
import type { FieldNotes } from '../model/schema/fields'
import { emptyProject, type Project } from '../model/schema/project'

/** A few physical questions that give an ordinary project. */
export interface Template {
  name: string
  title: string
  description: string
  /** Every question has a default. */
  questions: z.ZodObject
  build(answers: Record<string, unknown>): Project
}

interface Definition<Questions extends z.ZodObject> extends Omit<Template, 'build'> {
  questions: Questions
  /** In mm, N and MPa. Each answer that is a number is a parameter of the same name, for its expressions to use. */
  model(answers: z.output<Questions>): Partial<Project>
}

export function defineTemplate<Questions extends z.ZodObject>({ model, ...template }: Definition<Questions>): Template {
  const { title, description, questions } = template
  return {
    ...template,
    build(answers) {
      const asked = Object.entries(answers).flatMap(([name, value]) => {
        const notes = (questions.shape[name] as z.ZodPrefault<z.ZodType>).unwrap().meta() as unknown as FieldNotes
        return typeof value === 'number' ? { name, value, quantity: notes.quantity, description: notes.title } : []
      })
      const { parameters = [], ...rest } = model(answers as z.output<Questions>)
      return {
        ...emptyProject(),
        title,
        description,
        units: 'mm-N-MPa',
        parameters: [...asked, ...parameters],
        ...rest,
      }
    },
  }
}

/** Rollers on some faces of a part. */
export function symmetries(part: string, ...faces: string[]): NonNullable<Project['conditions']> {
  return faces.map((face) => ({ name: `symmetry ${face}`, type: 'symmetry', on: `${part}.${face}` }))
}
