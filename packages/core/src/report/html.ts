/** Markup that is safe to put in a page. Any other text is escaped on its way in. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | number | false | undefined | Content[];

/** A template whose holes are text, unless they are themselves `Html`. `false` and `undefined` leave nothing. */
export function html(parts: TemplateStringsArray, ...holes: Content[]): Html {
  return new Html(parts.reduce((markup, part, index) => markup + markupOf(holes[index - 1]) + part));
}

function markupOf(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(markupOf).join('');
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A share as a percentage that reads 100% only when nothing is missing. */
export function percent(part: number, whole: number): string {
  return `${part >= whole ? 100 : Math.floor((1000 * part) / whole) / 10}%`;
}
