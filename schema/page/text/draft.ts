// Draft.js, Volto's editor before Slate. Its text becomes Slate's nodes, so one renderer serves both.
import { asObject, asString, dig, isObject, type Json, type JsonObject, own } from '../../json.ts';
import { countOf, objectsOf, wordsOf } from '../parts/values.ts';

const LINES: Record<string, JsonObject> = {
  'header-one': { type: 'h1' },
  'header-two': { type: 'h2' },
  'header-three': { type: 'h3' },
  'header-four': { type: 'h4' },
  'header-five': { type: 'h5' },
  'header-six': { type: 'h6' },
  blockquote: { type: 'blockquote' },
  callout: { type: 'callout' },
  'code-block': { type: 'pre' },
  'unordered-list-item': { listStyleType: 'disc' },
  'ordered-list-item': { listStyleType: 'decimal' },
};

const MARK = /^(BOLD|ITALIC|UNDERLINE|STRIKETHROUGH|CODE|SUBSCRIPT|SUPERSCRIPT)$/;

export const isDraft = (value: Json | undefined): value is JsonObject =>
  isObject(value) && Array.isArray(value.blocks) && 'entityMap' in value;

/** What begins and ends at each offset, so that the time does not grow with ranges times letters. */
function edgesOf(
  line: JsonObject,
  length: number,
): [number, [range: JsonObject, step: number][]][] {
  const edges = new Map<number, [JsonObject, number][]>([[length, []]]);
  const add = (at: number, edge: [JsonObject, number]): void => {
    if (at <= length && !edges.get(at)?.push(edge)) edges.set(at, [edge]);
  };
  for (const range of [...objectsOf(line.inlineStyleRanges), ...objectsOf(line.entityRanges)]) {
    const start = countOf(range.offset) ?? 0;
    const size = countOf(range.length);
    if (!size) continue;
    add(start, [range, 1]);
    add(start + size, [range, -1]);
  }
  return [...edges].sort(([a], [b]) => a - b);
}

function inlines(line: JsonObject, entities: Json | undefined): JsonObject[] {
  // Draft's offsets count code points.
  const letters = [...asString(line.text)];
  const nodes: JsonObject[] = [];
  const marks: Record<string, number> = {};
  let link: { range: JsonObject; children: JsonObject[] } | undefined;
  let from = 0;
  for (const [at, edges] of edgesOf(line, letters.length)) {
    const active = Object.entries(marks).map(([mark, count]) => [mark, count > 0]);
    (link?.children ?? nodes).push({
      text: letters.slice(from, at).join(''),
      ...Object.fromEntries(active),
    });
    from = at;
    for (const [range, step] of edges) {
      if (MARK.test(asString(range.style))) {
        const mark = asString(range.style).toLowerCase();
        marks[mark] = (marks[mark] ?? 0) + step;
      } else if (step < 0 && link?.range === range) link = undefined;
      else if (step > 0 && range.key !== undefined) {
        const entity = asObject(dig(entities, wordsOf(range.key) ?? ''));
        const { url, href, src, alt = null } = asObject(entity.data);
        link = { range, children: [] };
        const type = entity.type === 'IMAGE' ? 'img' : 'a';
        nodes.push({ type, alt, url: url ?? href ?? src ?? null, children: link.children });
      }
    }
  }
  return nodes;
}

export const draftNodes = (draft: Json | undefined): JsonObject[] =>
  objectsOf(asObject(draft).blocks).map((line) => ({
    type: 'p',
    indent: (countOf(line.depth) ?? 0) + 1,
    ...own(LINES, asString(line.type)),
    children: inlines(line, asObject(draft).entityMap),
  }));
