<script setup lang="ts">
// A plain text area over a copy of its text, which carries the underlines.
import { computed, inject, nextTick, ref, useTemplateRef } from 'vue'
import { faultsOf, variableGroups } from '../../solver/materials/own/names'
import { FUNCTIONS } from '../../solver/math/expression/functions'
import { capitalized } from '../controls/format'
import { OWNER } from '../forms/context'
import type { FieldEvents, FieldProps } from '../forms/field'

const props = defineProps<FieldProps<string>>()
const emit = defineEmits<FieldEvents>()

const owner = inject(OWNER)!
const area = useTemplateRef('area')
const draft = ref<string>()
const text = computed(() => draft.value ?? props.value ?? '')

const constants = computed(() => (owner.fields().constants ?? []) as { name: string }[])
const names = computed(() => constants.value.map(({ name }) => name))
const families = computed(() => ((owner.fields().fibres ?? []) as unknown[]).length)
const faults = computed(() => (text.value.trim() ? faultsOf(text.value, names.value, families.value) : []))
const missing = computed(() => [...new Set(faults.value.flatMap((fault) => fault.missing ?? []))])
/** Once the text is committed, the form itself tells of the first. */
const messages = computed(() =>
  [...new Set(faults.value.map(({ message }) => message))].slice(draft.value === undefined && props.invalid ? 1 : 0),
)

const pieces = computed(() => {
  const cuts = [...new Set([0, ...faults.value.flatMap(({ from, to }) => [from, to])])].sort((a, b) => a - b)
  return cuts.map((at, k) => ({
    text: text.value.slice(at, cuts[k + 1]),
    isWrong: faults.value.some(({ from, to }) => from <= at && at < to),
  }))
})

const groups = computed(() =>
  [{ title: 'Constants', names: names.value }, ...variableGroups(families.value)].filter(({ names }) => names.length),
)

function commit(): void {
  const typed = draft.value?.trim()
  draft.value = undefined
  if (typed !== undefined && typed !== props.value) emit('update', typed || undefined)
}

function onEnter(event: KeyboardEvent): void {
  if (event.isComposing) return
  event.preventDefault()
  commit()
}

async function insert(name: string): Promise<void> {
  const field = area.value!
  const isTyping = document.activeElement === field
  const [from, to] = isTyping ? [field.selectionStart, field.selectionEnd] : [text.value.length, text.value.length]
  draft.value = text.value.slice(0, from) + name + text.value.slice(to)
  await nextTick()
  field.focus()
  field.setSelectionRange(from + name.length, from + name.length)
}

function addConstant(name: string): void {
  owner.update({ energy: text.value.trim(), constants: [...constants.value, { name, value: 1 }] })
  draft.value = undefined
}
</script>

<template>
  <div class="energy">
    <div class="box" :class="{ invalid: faults.length || (invalid && draft === undefined) }">
      <div class="copy" aria-hidden="true">
        <span v-for="(piece, k) in pieces" :key="k" :class="{ wrong: piece.isWrong }" v-text="piece.text" />{{
          '\u200b'
        }}
      </div>
      <textarea
        ref="area"
        :value="text"
        :aria-label="label"
        :aria-invalid="faults.length > 0 || invalid"
        :data-uncommitted="draft !== undefined && draft !== value ? '' : undefined"
        placeholder="mu / 2 * (I1bar - 3)"
        spellcheck="false"
        autocomplete="off"
        @input="draft = area!.value"
        @blur="commit"
        @keydown.enter.exact="onEnter"
        @keydown.esc="draft = undefined"
      />
    </div>
    <div v-if="missing.length" class="names">
      <button v-for="name in missing" :key="name" class="name offer" @mousedown.prevent @click="addConstant(name)">
        Add constant {{ name }}
      </button>
    </div>
    <details>
      <summary class="note">Names you can use</summary>
      <div v-for="group in groups" :key="group.title" class="names">
        <span class="note title">{{ group.title }}</span>
        <button v-for="name in group.names" :key="name" class="name" @mousedown.prevent @click="insert(name)">
          {{ name }}
        </button>
      </div>
      <p class="note">“bar” marks the isochoric form. Fibre families bring I4, I5 and I8; I4_2 is I₄ of family 2.</p>
      <p class="note">Functions: if(test, then, else), {{ [...FUNCTIONS.keys()].join(', ') }}.</p>
    </details>
    <p v-for="message in messages" :key="message" class="note error">{{ capitalized(message) }}</p>
  </div>
</template>

<style scoped>
/* In the field's own column, so that its problems come before the list of names. */
.energy {
  display: contents;
  --code: ui-monospace, 'Cascadia Mono', Consolas, 'DejaVu Sans Mono', monospace;
}
.box {
  position: relative;
  border: 1px solid var(--outline);
  border-radius: var(--radius);
  background: var(--field);
}
.box:focus-within {
  border-color: var(--accent);
}
.box.invalid {
  border-color: var(--error);
}
.copy,
textarea {
  box-sizing: border-box;
  min-height: 56px;
  margin: 0;
  padding: var(--space-2);
  font: 12px / 20px var(--code);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
.copy {
  color: transparent;
}
.wrong {
  background: color-mix(in srgb, var(--error) 14%, transparent);
  text-decoration: underline wavy var(--error);
  text-decoration-skip-ink: none;
  text-underline-offset: 3px;
}
textarea {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  border: none;
  outline: none;
  overflow: hidden;
  resize: none;
  background: none;
  color: var(--text);
}
details {
  order: 1;
}
summary {
  cursor: pointer;
}
details > :not(summary) {
  margin-top: var(--space-1);
}
.names {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1);
}
.title {
  width: 100%;
}
.name {
  padding: 1px var(--space-1);
  border: var(--border);
  border-radius: var(--radius);
  background: var(--hover);
  color: var(--text);
  font: 11px / 16px var(--code);
  cursor: pointer;
}
.offer {
  color: var(--accent);
  font-family: inherit;
}
</style>
