import type { KindName } from './fields/names.ts';

/** Plone's schema editor names the kinds of field that it can add by these titles. */
export const FACTORIES: Record<string, { kind: KindName; itemKind?: KindName }> = {
  Choice: { kind: 'choice' },
  Date: { kind: 'date' },
  'Date/Time': { kind: 'datetime' },
  Email: { kind: 'email' },
  File: { kind: 'file' },
  'Floating-point number': { kind: 'float' },
  Image: { kind: 'image' },
  Integer: { kind: 'int' },
  JSONField: { kind: 'json' },
  List: { kind: 'list' },
  'Multiple Choice': { kind: 'set', itemKind: 'choice' },
  Password: { kind: 'password' },
  'Relation Choice': { kind: 'relation' },
  'Relation List': { kind: 'relationList' },
  'Rich Text': { kind: 'richText' },
  Text: { kind: 'text' },
  'Text line (String)': { kind: 'textLine' },
  Time: { kind: 'time' },
  Tuple: { kind: 'tuple' },
  URL: { kind: 'uri' },
  'Yes/No': { kind: 'bool' },
};
