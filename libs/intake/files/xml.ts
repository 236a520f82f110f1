import { SaxesParser } from 'saxes';
import { LIMITS } from '../limits.ts';
import { type Place, refusal } from './refusal.ts';

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what follows the element's last child: all its text, in a leaf. */
  close?(name: string, text: string): void;
}

export interface XmlElement {
  name: string;
  attributes: Attributes;
  text: string;
  children: XmlElement[];
}

export interface XmlParser {
  write(chunk: string): void;
  close(): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** A streaming parser of bounded depth and memory, which expands no declared entity. */
export function xmlParser(source: Place, visitor: XmlVisitor): XmlParser {
  const parser = new SaxesParser();
  let depth = 0;
  let text = '';
  let charactersSinceTag = 0;

  parser.on('error', () => {
    throw refusal(source, { code: 'xml-damaged', line: parser.line, column: parser.column });
  });
  parser.on('doctype', () => {
    throw refusal(source, { code: 'xml-has-doctype' });
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > LIMITS.xmlDepth) throw refusal(source, { code: 'xml-too-deep', limit: LIMITS.xmlDepth });
    text = '';
    charactersSinceTag = 0;
    visitor.open?.(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(localName(name), text);
    text = '';
  });

  return {
    write(chunk) {
      charactersSinceTag += chunk.length;
      if (charactersSinceTag > LIMITS.rowCharacters)
        throw refusal(source, { code: 'xml-element-too-long', limit: LIMITS.rowCharacters });
      parser.write(chunk);
    },
    close: () => parser.close(),
  };
}

export async function visitXml(
  source: Place,
  text: AsyncIterable<string>,
  visitor: XmlVisitor,
): Promise<void> {
  const parser = xmlParser(source, visitor);
  for await (const chunk of text) parser.write(chunk);
  parser.close();
}

/** The whole document, as an element whose one child is the root. */
export async function readXml(source: Place, text: AsyncIterable<string>): Promise<XmlElement> {
  const document: XmlElement = { name: '', attributes: {}, text: '', children: [] };
  const open = [document];
  let elements = 0;
  await visitXml(source, text, {
    open(name, attributes) {
      if (++elements > LIMITS.xmlElements)
        throw refusal(source, { code: 'xml-too-many-elements', limit: LIMITS.xmlElements });
      const element = { name, attributes, text: '', children: [] };
      open.at(-1)?.children.push(element);
      open.push(element);
    },
    close(_name, content) {
      const element = open.pop();
      if (element) element.text = content.trim();
    },
  });
  return document;
}

/** The elements reached by following these names down from `parent`. */
export function select(parent: XmlElement, ...path: string[]): XmlElement[] {
  return path.reduce(
    (parents, name) => parents.flatMap(({ children }) => children.filter((child) => child.name === name)),
    [parent],
  );
}
