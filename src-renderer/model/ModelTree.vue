<script setup lang="ts">
import { ChevronDown, ChevronRight, Plus } from '@lucide/vue'
import { computed, nextTick, reactive, useTemplateRef, watch } from 'vue'
import type { Collection } from '../../solver/model/schema/project'
import { runCommand } from '../commands/command'
import IconButton from '../controls/IconButton.vue'
import SeverityIcon from '../controls/SeverityIcon.vue'
import { collections, itemsOf, nounOf } from '../project/collections'
import { useProject } from '../project/store'
import { useWorkbench } from '../workbench/store'
import AddMenu from './AddMenu.vue'
import { useCheck } from './check'
import { rowKey, treeRows, type TreeRow } from './tree-rows'

const MOST_SHOWN_AT_FIRST = 12

const project = useProject()
const workbench = useWorkbench()
const check = useCheck()
const tree = useTemplateRef('tree')

// The parameters have a table of their own.
const collapsed = reactive(
  new Set(
    collections().filter((name) => name === 'parameters' || itemsOf(project.data, name).length > MOST_SHOWN_AT_FIRST),
  ),
)
const rows = computed(() => treeRows(project.data, (collection) => !collapsed.has(collection)))
const current = computed(() => rowKey(workbench.place))

watch(current, async () => {
  if (workbench.item) collapsed.delete(workbench.place.collection!)
  const hadFocus = tree.value!.contains(document.activeElement)
  await nextTick()
  const row = tree.value?.querySelector<HTMLElement>('[role=treeitem][tabindex="0"]')
  if (hadFocus) row?.focus()
  else row?.scrollIntoView({ block: 'nearest' })
})

/** The worst of a row's problems, unless the rows under it show them. */
function severityOf({ path, expanded }: TreeRow): 'error' | 'warning' | undefined {
  return path && check.problemsUnder(path).find((problem) => !expanded || problem.path!.length === 1)?.severity
}

const select = (row: TreeRow | undefined): void =>
  row && workbench.select({ collection: row.collection, index: row.index })

function fold(collection: Collection): void {
  collapsed.add(collection)
  if (workbench.place.collection === collection) workbench.select({ collection })
}

function toggle({ collection, expanded }: TreeRow): void {
  if (expanded) fold(collection!)
  else if (expanded === false) collapsed.delete(collection!)
}

function onKeydown(event: KeyboardEvent, row: TreeRow, at: number): void {
  const actions: Record<string, () => unknown> = {
    ArrowDown: () => select(rows.value[at + 1]),
    ArrowUp: () => select(rows.value[at - 1]),
    Home: () => select(rows.value[0]),
    End: () => select(rows.value.at(-1)),
    ArrowRight: () => row.expanded === false && toggle(row),
    ArrowLeft: () => (row.expanded ? toggle(row) : workbench.select({ collection: row.collection })),
    Delete: () => runCommand('edit.delete'),
    Enter: async () => {
      workbench.mode = 'model'
      await nextTick()
      document.querySelector<HTMLElement>('#inspector :is(input, select, .choice)')?.focus()
    },
  }
  if (!(event.key in actions) || event.ctrlKey || event.metaKey) return
  event.preventDefault()
  actions[event.key]()
}
</script>

<template>
  <nav aria-label="Model">
    <ul ref="tree" role="tree" aria-label="Model">
      <li
        v-for="(row, at) in rows"
        :key="row.key"
        class="choice row"
        role="treeitem"
        :aria-label="row.title"
        :aria-level="row.icon ? 1 : 2"
        :aria-expanded="row.expanded"
        :aria-selected="row.key === current && workbench.mode === 'model'"
        :tabindex="row.key === current ? 0 : -1"
        @click="select(row)"
        @dblclick="toggle(row)"
        @keydown.self="onKeydown($event, row, at)"
      >
        <span class="twist" aria-hidden="true" @click.stop="toggle(row)" @dblclick.stop>
          <component :is="row.expanded ? ChevronDown : ChevronRight" v-if="row.expanded !== undefined" />
        </span>
        <component :is="row.icon" v-if="row.icon" class="muted" aria-hidden="true" />
        <span class="clip" :class="{ muted: row.count === 0 }">{{ row.title }}</span>
        <span v-if="row.expanded === false" class="note">{{ row.count }}</span>
        <span class="grow" />
        <SeverityIcon v-if="severityOf(row)" :severity="severityOf(row)!" />
        <span v-if="row.count !== undefined" class="add" @click.stop @dblclick.stop>
          <AddMenu v-slot="{ trigger }" :collection="row.collection!">
            <IconButton v-bind="trigger" :icon="Plus" :label="`Add ${nounOf(row.collection!)}`" tabindex="-1" />
          </AddMenu>
        </span>
      </li>
    </ul>
  </nav>
</template>

<style scoped>
ul {
  padding: var(--space-2);
}
li {
  padding: 0 0 0 var(--space-1);
  user-select: none;
}
li[aria-level='1'] {
  font-weight: 500;
}
li[aria-level='2'] {
  padding: 0 6px 0 calc(var(--space-5) + var(--space-1));
}
.twist {
  display: flex;
  flex: 0 0 var(--space-4);
  align-items: center;
  align-self: stretch;
  margin-right: calc(-1 * var(--space-1));
  color: var(--muted);
}
.add {
  margin-left: calc(-1 * var(--space-1));
  opacity: 0.55;
}
li:is(:hover, [aria-selected='true']) .add {
  opacity: 1;
}
</style>
