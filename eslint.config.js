import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

// Each layer of the solver may import only from the layers before it.
const layers = [
  'math',
  'parallel',
  'linear',
  'materials',
  'model',
  'mesh',
  'elements',
  'conditions',
  'results',
  'analysis',
  'formats',
  'verification',
  'templates',
  'fitting',
  'studies',
  'report',
]
const hosts = ['electron', 'vue', 'pinia', '**/src-main/**', '**/src-renderer/**']

const forbid = (files, group, message, options = {}) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [{ group, message, ...options }] }] },
})

export default ts.config(
  { ignores: ['out', 'test-output'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['solver/**/*.ts', 'src-main/**/*.ts', 'src-renderer/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src-renderer/**'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  forbid(['solver/**'], hosts, 'The solver knows nothing of its hosts.'),
  layers.map((layer, index) =>
    forbid(
      [`solver/${layer}/**`],
      [...hosts, ...layers.slice(index + 1).flatMap((later) => [`../${later}/**`, `../../${later}/**`])],
      `The solver's layers, lowest first: ${layers.join(', ')}.`,
    ),
  ),
  forbid(
    ['src-main/{service,browser,cli}/**'],
    ['electron', 'vue', '**/src-renderer/**'],
    'This code runs on plain Node.',
  ),
  forbid(['src-renderer/**'], ['electron', 'node:*', '**/src-main/**'], 'The window talks to the service over fetch.', {
    allowTypeImports: true,
  }),
)
