import { FileBox } from '@lucide/vue'
import type { Component } from 'vue'
import type { Collection, Project } from '../../solver/model/schema/project'
import type { Path } from '../../solver/problems'
import { collections, itemsOf, titleOf } from '../project/collections'
import type { TreePlace } from '../workbench/store'
import { looksOf } from './collection-looks'

export interface TreeRow extends TreePlace {
  key: string
  title: string
  icon?: Component
  /** Where its problems are; absent for the project's own row. */
  path?: Path
  /** For a collection that has items. */
  expanded?: boolean
  count?: number
}

export const rowKey = ({ collection, index }: TreePlace): string => `${collection ?? 'project'}-${index ?? ''}`

/** The rows that are in sight, from the top. */
export function treeRows(project: Project, isExpanded: (collection: Collection) => boolean): TreeRow[] {
  const groups = collections().flatMap((collection) => {
    const items = itemsOf(project, collection)
    const expanded = items.length ? isExpanded(collection) : undefined
    const { icon } = looksOf(collection)
    return [
      { collection, title: titleOf(collection), icon, path: [collection], expanded, count: items.length },
      ...(expanded ? items : []).map(({ name }, index) => ({
        collection,
        index,
        title: name,
        path: [collection, index],
      })),
    ]
  })
  return [{ title: 'Project', icon: FileBox }, ...groups].map((row) => ({ ...row, key: rowKey(row as TreePlace) }))
}
