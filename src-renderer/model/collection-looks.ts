import {
  Activity,
  ArrowDownToLine,
  Atom,
  Axis3d,
  Box,
  Crosshair,
  FlaskConical,
  Folder,
  Layers,
  ListOrdered,
  SquareDashedMousePointer,
  Variable,
} from '@lucide/vue'
import type { Component } from 'vue'
import type { Collection } from '../../solver/model/schema/project'

interface Looks {
  icon: Component
  purpose: string
}

const LOOKS: Partial<Record<Collection, Looks>> = {
  parameters: {
    icon: Variable,
    purpose: 'Named numbers. Any field can use them in an expression, such as 2 * radius.',
  },
  parts: { icon: Box, purpose: 'Shapes with their meshes. Each names its own faces, for supports and loads to use.' },
  selections: {
    icon: SquareDashedMousePointer,
    purpose: 'Faces, nodes or elements chosen by a rule, which still holds after remeshing.',
  },
  frames: { icon: Axis3d, purpose: 'Local directions, for fibres and for radial, hoop and axial components.' },
  materials: { icon: Atom, purpose: 'How the solid responds to strain. A section gives a material to elements.' },
  sections: {
    icon: Layers,
    purpose: 'Which material, axes and formulation the elements have. Every element needs one.',
  },
  amplitudes: { icon: Activity, purpose: 'How a load varies in time. Without one, a load rises evenly over its step.' },
  conditions: { icon: ArrowDownToLine, purpose: 'What holds the model, and what pushes or pulls it.' },
  steps: { icon: ListOrdered, purpose: 'The stages of the analysis, solved in order.' },
  probes: { icon: Crosshair, purpose: 'Numbers to follow through the run, such as a displacement or a reaction.' },
  studies: { icon: FlaskConical, purpose: 'Many runs of the model: a sweep, finer meshes, or the search for a goal.' },
}

export const looksOf = (collection: Collection): Looks => LOOKS[collection] ?? { icon: Folder, purpose: '' }
