// Markup that escapes whatever is put into it, so that a user's text stays text.
import { formatNumber } from '../math/format'

export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[]

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text
  if (Array.isArray(content)) return content.map(textOf).join('')
  return content === false || content === undefined
    ? ''
    : String(content).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)
}

export const markup = (pieces: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(pieces.map((piece, k) => piece + textOf(contents[k])).join(''))

export function table(headings: Content[] | undefined, rows: Content[][]): Content {
  const head = headings && markup`<thead><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>`
  return (
    rows.length > 0 &&
    markup`<table>${head}<tbody>${rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`)}</tbody></table>`
  )
}

export const section = (title: string, ...contents: Content[]): Content =>
  textOf(contents) !== '' && markup`<section><h2>${title}</h2>\n${contents}</section>\n`

export const list = (items: Content[]): Content =>
  items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`

export const figureOf = (value: number | undefined, digits: number = 6): string => formatNumber(value, digits)
