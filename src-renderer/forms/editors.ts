import type { Component } from 'vue'
import { contributionsTo } from '../app/features'
import ChoiceEditor from './ChoiceEditor.vue'
import DataEditor from './DataEditor.vue'
import ListEditor from './ListEditor.vue'
import NumberEditor from './NumberEditor.vue'
import ObjectEditor from './ObjectEditor.vue'
import ReferenceEditor from './ReferenceEditor.vue'
import type { Schema } from './schema'
import TextEditor from './TextEditor.vue'
import ToggleEditor from './ToggleEditor.vue'
import TupleEditor from './TupleEditor.vue'
import VariantEditor from './VariantEditor.vue'

export function editorFor(schema: Schema): Component {
  const [special] = contributionsTo('fieldEditors', schema)
  if (special) return special.component
  if (schema.widget === 'number') return NumberEditor
  if (schema.widget === 'reference') return ReferenceEditor
  if (schema.widget === 'data') return DataEditor
  if (schema.oneOf) return VariantEditor
  if (schema.properties) return ObjectEditor
  if (schema.prefixItems) return TupleEditor
  if (schema.items) return ListEditor
  if (schema.enum) return ChoiceEditor
  if (schema.type === 'boolean') return ToggleEditor
  return schema.type === 'string' ? TextEditor : DataEditor
}

/** Whether the editor lays out labelled fields of its own, each of which shows its own problems. */
export function holdsFields({ oneOf, properties, items, widget }: Schema): boolean {
  return widget !== 'data' && Boolean(oneOf ?? properties ?? (items && holdsFields(items)))
}
