import { readFileSync } from 'node:fs';
import { SaxesParser } from 'saxes';
import { badInput, DexgateError, messageOf, overLimit } from '../errors.ts';
import { MAX_NESTING } from '../json.ts';
import { decodeText } from './encoding.ts';

export interface Element {
  /** Without a prefix. */
  name: string;
  /** Namespaced ones are keyed by the last part of the namespace, whatever the prefix: `form:mode`. */
  attributes: ReadonlyMap<string, string>;
  children: Element[];
  /** Its own text, untrimmed. */
  text: string;
  file: string;
  line: number;
  /** The line on which its content starts. */
  contentLine: number;
}

/** `firstLine` places XML that is embedded in another file. */
export function parseXml(source: string, file: string, firstLine = 1): Element {
  // Blank lines before the declaration are an error to XML, but not to anyone who pasted it.
  const trimmed = source.trimStart();
  const offset =
    firstLine - 1 + source.slice(0, source.length - trimmed.length).split('\n').length - 1;
  const parser = new SaxesParser({ xmlns: true });
  const open: Element[] = [];
  let root: Element | undefined;
  let line = 0;
  const addText = (text: string): void => {
    const parent = open.at(-1);
    if (parent) parent.text += text;
  };
  parser.on('opentagstart', () => {
    // The parser has already taken the character after the name, which may be a line break.
    line = parser.line + offset - (parser.column === 0 ? 1 : 0);
  });
  parser.on('opentag', (tag) => {
    if (open.length >= MAX_NESTING)
      throw overLimit(`${file}:${line}: XML may nest ${MAX_NESTING} levels at most.`);
    const attributes = new Map(
      Object.values(tag.attributes).map(({ uri, local, value }) => [
        uri ? `${uri.split('/').at(-1)}:${local}` : local,
        value,
      ]),
    );
    const element: Element = {
      name: tag.local,
      attributes,
      children: [],
      text: '',
      file,
      line,
      contentLine: parser.line + offset,
    };
    open.at(-1)?.children.push(element);
    root ??= element;
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  try {
    parser.write(trimmed);
    const unclosed = open.at(-1);
    if (unclosed) throw faultAt(unclosed, `<${unclosed.name}> is never closed`);
    parser.close();
  } catch (error) {
    if (error instanceof DexgateError) throw error;
    throw badInput(
      `${file}:${parser.line + offset}: broken XML: ${messageOf(error).replace(/^\d+:\d+: /, '')}`,
    );
  }
  if (!root) throw badInput(`${file}:${firstLine}: broken XML: there is no element.`);
  return root;
}

export function readXml(file: string): Element {
  const bytes = readFileSync(file);
  const declared = /<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  return parseXml(decodeText(bytes, file, declared), file);
}

export const placeOf = (element: Element): string => `${element.file}:${element.line}`;

export const faultAt = (element: Element, cause: string): Error =>
  badInput(`${placeOf(element)}: ${cause}.`);

export const childrenNamed = (parent: Element | undefined, name: string): Element[] =>
  parent?.children.filter((child) => child.name === name) ?? [];

export const childNamed = (parent: Element | undefined, name: string): Element | undefined =>
  parent?.children.find((child) => child.name === name);

export const childText = (parent: Element | undefined, name: string): string | undefined =>
  childNamed(parent, name)?.text.trim() || undefined;

export const isTrue = (text: string | undefined): boolean =>
  /^(true|yes|on|1)$/i.test(text?.trim() ?? '');

/** GenericSetup's `remove` attribute. */
export const isRemoved = (element: Element): boolean =>
  element.attributes.has('remove') &&
  !/^(false|no|0)$/i.test(element.attributes.get('remove') ?? '');

export function requiredAttribute(element: Element, name: string): string {
  const value = element.attributes.get(name);
  if (!value) throw faultAt(element, `<${element.name}> needs the attribute "${name}"`);
  return value;
}
