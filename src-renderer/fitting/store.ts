import { defineStore } from 'pinia'
import { computed, ref, shallowReactive, watch } from 'vue'
import type { Fit, FitOptions } from '../../solver/fitting/fit'
import type { TestKind } from '../../solver/fitting/kinds'
import { byRank, RUBBER_MODELS } from '../../solver/fitting/ranking'
import type { ReadTest } from '../../solver/fitting/read-test'
import type { InputOf, OutputOf, ServiceCalls } from '../../src-main/service/api'
import { reported } from '../app/notices'
import { base64Of } from '../files/base64'
import { useProject } from '../project/store'
import { callService, ServiceError } from '../service/client'
import { coalesce } from '../service/coalesce'

type Layout = Omit<InputOf<ServiceCalls['readTestData']>, 'unit'>

export interface Test {
  name: string
  layout: Layout
  sheet?: Partial<Omit<OutputOf<ServiceCalls['readTestData']>, 'read' | 'problem'>> & {
    read?: ReadTest
    problem?: string
  }
}

/** A type of material, or a material of the project. */
export interface Candidate {
  key: string
  title: string
  model: InputOf<ServiceCalls['fitMaterial']>['model']
}

interface Outcome {
  /** What it answers. */
  request: string
  /** After a refusal, the last sound one, so that its constants can still be corrected. */
  fit?: Fit
  problem?: string
}

const KIND_WORDS: [RegExp, TestKind][] = [
  [/relax/i, 'relaxation'],
  [/equi/i, 'equibiaxial'],
  [/shear|planar/i, 'pure-shear'],
  [/biax/i, 'biaxial'],
]

const problemOf = (error: unknown): string => {
  if (error instanceof ServiceError && error.problems) return error.message
  throw error
}

/** Test data and the fits to them, which follow every change. */
export const useFitting = defineStore('fitting', () => {
  const project = useProject()
  const isOpen = ref(false)
  const tests = ref<Test[]>([])
  const types = ref<OutputOf<ServiceCalls['listFittable']>>([])
  const ticked = ref([...RUBBER_MODELS])
  const options = ref<Pick<FitOptions, 'terms' | 'branches' | 'starts' | 'weighting'>>({})
  const constants = ref<Record<string, NonNullable<FitOptions['constants']>>>({})
  const outcomes = shallowReactive(new Map<string, Outcome>())

  const candidates = computed((): Candidate[] => [
    ...types.value.filter(({ type }) => type !== 'own').map(({ type, title }) => ({ key: type, title, model: type })),
    ...(project.data.materials ?? [])
      .filter((material) => types.value.some(({ type }) => type === material.type))
      .map((model) => ({ key: `project ${model.name}`, title: `${model.name} (project)`, model })),
  ])
  const data = computed(() =>
    tests.value.every(({ sheet }) => sheet?.read) ? tests.value.map(({ sheet }) => sheet!.read!.data) : [],
  )
  const isTimed = computed(() => data.value.some(({ time }) => time))

  const requests = computed(() =>
    candidates.value
      .filter(({ key }) => isOpen.value && data.value.length && ticked.value.includes(key))
      .map((candidate) => {
        const { terms, branches, ...common } = options.value
        const own = {
          ...common,
          terms: candidate.key === 'ogden' ? terms : undefined,
          branches: isTimed.value ? branches : undefined,
        }
        const input = {
          model: candidate.model,
          tests: data.value,
          options: { ...own, constants: constants.value[candidate.key], parameters: project.data.parameters },
        }
        return { ...candidate, request: JSON.stringify(input) }
      }),
  )

  /** The best first. One that is still being fitted keeps its last figures. */
  const rows = computed(() =>
    requests.value
      .map(({ request, ...candidate }) => ({
        ...candidate,
        ...outcomes.get(candidate.key),
        isPending: outcomes.get(candidate.key)?.request !== request,
      }))
      .sort(
        (a, b) =>
          Number(!a.fit || !!a.problem) - Number(!b.fit || !!b.problem) || (a.fit && b.fit ? byRank(a.fit, b.fit) : 0),
      ),
  )

  const fitAll = coalesce(async () => {
    for (let next; (next = requests.value.find(({ key, request }) => outcomes.get(key)?.request !== request));) {
      const { key, request } = next
      const outcome = await callService('fitMaterial', JSON.parse(request)).then(
        (fit) => ({ fit }),
        (error) => ({ fit: outcomes.get(key)?.fit, problem: problemOf(error) }),
      )
      if (isOpen.value) outcomes.set(key, { request, ...outcome })
    }
  })
  watch(requests, reported(fitAll))
  // The constants have other names then.
  watch([() => options.value.terms, () => options.value.branches, isTimed], () => (constants.value = {}), {
    flush: 'sync',
  })

  async function read(test: Test, layout: Layout): Promise<void> {
    test.layout = layout
    const asked = test.layout
    const sheet = await callService('readTestData', { ...layout, unit: project.unitOf('stress') }).catch((error) => ({
      problem: problemOf(error),
    }))
    if (test.layout === asked) test.sheet = sheet
  }

  function add(name: string, layout: Layout): Promise<void> {
    tests.value.push({ name, layout })
    return read(tests.value.at(-1)!, layout)
  }

  async function addFiles(files: File[]): Promise<void> {
    for (const file of files)
      await add(file.name, {
        base64: await base64Of(file),
        kind: KIND_WORDS.find(([words]) => words.test(file.name))?.[1] ?? 'uniaxial',
      })
  }

  async function open(): Promise<void> {
    types.value = await callService('listFittable', {})
    // The project's units may be others by now.
    await Promise.all(tests.value.map((test) => read(test, test.layout)))
    isOpen.value = true
  }

  async function close(): Promise<void> {
    isOpen.value = false
    await callService('cancelFit', {})
  }

  return {
    isOpen,
    tests,
    ticked,
    options,
    constants,
    candidates,
    data,
    isTimed,
    rows,
    read,
    add,
    addFiles,
    open,
    close,
  }
})
