import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import * as library from '../../solver'
import { material } from '../../solver/model/schema/materials'
import { scratchFolder } from '../support/cli'

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const read = (page) => readFileSync(page, 'utf8')
const snippetsOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code)

test.each(PAGES.filter((page) => snippetsOf(page, 'js').length))(
  'the snippets of %s run, and print what their comments say',
  (page) => {
    const folder = scratchFolder()
    mkdirSync(join(folder, 'node_modules'))
    symlinkSync(resolve('.'), join(folder, 'node_modules/pliant-fea'), 'junction')
    const code = snippetsOf(page, 'js').join('\n')
    writeFileSync(join(folder, 'page.mjs'), code)
    const printed = execFileSync(process.execPath, ['page.mjs'], { cwd: folder, encoding: 'utf8' })
    expect(printed.trim().split('\n')).toEqual(
      [...code.matchAll(/^console\.log.* \/\/ (.*)$/gm)].map(([, said]) => said),
    )
  },
)

test("the example of one's own material is sound", () => {
  const entry = material.parse(JSON.parse(snippetsOf('docs/own-material.md', 'json')[0]))
  const project = { ...library.emptyProject(), parameters: [{ name: 'stiffness', value: 1 }], materials: [entry] }
  expect(library.materialCurves(project, entry.name, { steps: 2, to: 1.1 }).problems).toEqual([])
})

test('the page on the library names all that it exports', () =>
  expect(Object.keys(library).filter((name) => !new RegExp(`\\b${name}\\b`).test(read('docs/library.md')))).toEqual([]))

test('every link leads somewhere, and the README to every page', () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    )
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]*)(?:#([^)]+))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page} ${link}`
    }),
  )
  expect(broken).toEqual([])
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(page))).toEqual([])
})
