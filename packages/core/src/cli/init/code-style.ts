/** How a file is written, so that what is added to it looks the same. */
export interface CodeStyle {
  quote: string;
  indent: string;
  newline: string;
  semicolon: string;
  isJson: boolean;
}

export const PLAIN_STYLE: CodeStyle = {
  quote: "'",
  indent: '  ',
  newline: '\n',
  semicolon: ';',
  isJson: false,
};
export const JSON_STYLE: CodeStyle = { ...PLAIN_STYLE, quote: '"', isJson: true };

export function newlineOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

/** The indent and the line ending of a text. The lines of a block comment do not count as indented. */
export function layoutOf(text: string): CodeStyle {
  return { ...PLAIN_STYLE, indent: /^(\t| +)(?=[^\s*])/m.exec(text)?.[1] ?? '  ', newline: newlineOf(text) };
}

/** Puts code that is written in the plain style into another. */
export function restyle(code: string, { quote, indent, newline, semicolon }: CodeStyle): string {
  return code
    .replaceAll("'", quote)
    .replace(/;$/gm, semicolon)
    .replace(/^ +/gm, (spaces) => indent.repeat(spaces.length / 2))
    .replaceAll('\n', newline);
}

/** The code for plain data, whose lines end in `\n`. An object takes a line for each key. */
export function literal(value: unknown, style: CodeStyle): string {
  if (typeof value === 'string' && !value.includes(style.quote)) {
    return style.quote + JSON.stringify(value).slice(1, -1) + style.quote;
  }
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (!Array.isArray(value)) {
    return `{${block(
      Object.entries(value).map(([key, each]) => property(key, each, style)),
      style,
    )}}`;
  }
  const items = value.map((each) => literal(each, style));
  const line = items.join(', ');
  return `[${line.length > 60 || line.includes('\n') ? block(items, style) : line}]`;
}

export function property(key: string, value: unknown, style: CodeStyle): string {
  return `${/^\w+$/.test(key) && !style.isJson ? key : literal(key, style)}: ${literal(value, style)}`;
}

function block(items: string[], { indent, isJson }: CodeStyle): string {
  return `\n${items.join(',\n').replace(/^/gm, indent)}${isJson ? '' : ','}\n`;
}
