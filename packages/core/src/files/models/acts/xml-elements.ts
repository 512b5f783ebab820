import type { XmlElement, XmlError } from '@rgrove/parse-xml';
import { printable } from '../../../model/keys.js';
import { nativeRequire } from '../../../support/node/native-require.js';
import type { SourceFile } from '../../text/source-file.js';
import { Span } from '../../text/span.js';

/** The root of an XML file. The parser reads no DTD, so it expands no entity but XML's own five, and opens no other file. */
export function parseXml(source: SourceFile): XmlElement {
  const xml = nativeRequire('@rgrove/parse-xml') as typeof import('@rgrove/parse-xml');
  // Nothing may stand before the declaration, but a blank line there is no reason to refuse a model.
  const text = source.text.replace(/^\s+<\?xml[^>]*>/, (start) => ' '.repeat(start.length));
  try {
    return xml.parseXml(text, { includeOffsets: true }).root!;
  } catch (error) {
    const { pos, message } = error as Partial<XmlError> & Error;
    if (pos === undefined) return source.fail(Span.START, 'The file is nested too deeply to read.');
    const reason = message.slice(0, 200).replace(/ \(line \d[^]*/, '');
    return source.fail(
      new Span('', Math.min(pos, text.length)),
      `This is not valid XML: ${printable(reason)}.`,
    );
  }
}

/** The elements directly inside one, or only those of a name, in any case. */
export function childrenOf(element: XmlElement, name?: string): XmlElement[] {
  return element.children
    .filter((node): node is XmlElement => node.type === 'element')
    .filter((child) => name === undefined || child.name.toLowerCase() === name.toLowerCase());
}

/** The items of an element's lists of one name, such as each `<value>` of `<values>`. */
export function itemsOf(element: XmlElement, list: string): XmlElement[] {
  return childrenOf(element, list).flatMap((child) => childrenOf(child));
}

/** An attribute, whose name may be in any case, placed at its element. */
export function attributeOf({ attributes, start }: XmlElement, name: string): Span | undefined {
  const found = Object.keys(attributes).find((key) => key.toLowerCase() === name.toLowerCase());
  return found === undefined ? undefined : new Span(attributes[found].trim(), start);
}

/** An element's own text, placed at the element. */
export function textOf({ children, start }: XmlElement): Span {
  const texts = children.map((node) => (node.type === 'text' && 'text' in node ? node.text : ''));
  return new Span(texts.join('').trim(), start);
}
