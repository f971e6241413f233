// The code that `dexgate schema --blocks` prints.
import { isObject, type Json, type JsonObject } from '../../json.ts';
import { isReference, urlIn } from '../../links/copies.ts';
import { parseUidLink } from '../../links/link.ts';
import { inReadingOrder, roleOf } from '../parts/guess.ts';
import { defineBlock } from './define-block.ts';

export interface BlockUse {
  type: string;
  count: number;
  /** Of one page that has it. */
  path: string;
  samples: JsonObject[];
}

interface Guess {
  kind: string;
  /** Of a list of rows. */
  columns?: Map<string, Guess>;
}

/** Keys and types are editors' input, and must stay text in the code. */
const literal = (text: string): string =>
  /^[\w .-]*$/.test(text)
    ? `'${text}'`
    : JSON.stringify(text).replace(
        /[^ -~]/g,
        (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
      );

const isName = (key: string): boolean => /^[A-Za-z_]\w*$/.test(key);

function guessOf(key: string, value: Json, holder: JsonObject): Guess | undefined {
  switch (roleOf(key, value, holder)) {
    case 'title':
      return { kind: 'textLine' };
    case 'query':
      return { kind: 'json' };
    case 'code':
    case 'words':
      return { kind: 'text' };
    case 'formatted':
    case 'html':
      return { kind: 'richText' };
    case 'picture':
      return { kind: 'image' };
    case 'link':
      return {
        kind: Array.isArray(value) && parseUidLink(urlIn(value) ?? '') ? 'relationList' : 'uri',
      };
    case 'group': {
      const entries = Array.isArray(value) ? value : [];
      if (entries.some((entry) => typeof entry === 'string')) return { kind: 'list' };
      const rows = entries.filter((entry) => isObject(entry) && !isReference(entry));
      const columns = guessFields(rows.filter(isObject));
      return columns.size > 0 ? { kind: 'list', columns } : undefined;
    }
    default:
      return undefined;
  }
}

function guessFields(samples: JsonObject[]): Map<string, Guess> {
  const fields = new Map<string, Guess>();
  for (const sample of samples) {
    for (const [key, value] of inReadingOrder(sample)) {
      const guess =
        fields.has(key) || /^(blocks|__proto__)$/.test(key)
          ? undefined
          : guessOf(key, value, sample);
      if (guess) fields.set(key, guess);
    }
  }
  return fields;
}

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

const fieldLines = (fields: Map<string, Guess>): string[] =>
  [...fields].flatMap(([key, { kind, columns }]) => {
    const name = isName(key) ? key : literal(key);
    if (!columns) return `${name}: { kind: '${kind}' },`;
    const head = `${name}: { kind: 'list', item: { kind: 'row', columns: {`;
    return [head, ...indented(fieldLines(columns)), '} } },'];
  });

const hole = (code: string): string => `\${${code}}`;

const markupLines = (fields: Map<string, Guess>, holder: string): string[] =>
  [...fields].flatMap(([key, { kind, columns }]) => {
    const value = isName(key) ? `${holder}.${key}` : `${holder}[${literal(key)}]`;
    if (columns)
      return [
        `\${${value}.map((row) => html\`<div>`,
        ...indented(markupLines(columns, 'row')),
        '</div>`)}',
      ];
    if (kind === 'image') return hole(`picture(${value})`);
    if (kind === 'json') return hole(`listing(${value})`);
    if (kind === 'richText') return hole(value);
    if (kind === 'uri')
      return hole(`${value} && html\`<p><a href="${hole(value)}">${hole(value)}</a></p>\``);
    if (kind === 'list') return `<p>${hole(`${value}.join(', ')`)}</p>`;
    if (kind === 'relationList')
      return hole(
        `${value}.map((item) => html\`<p><a href="${hole('item.href')}">${hole('item.title')}</a></p>\`)`,
      );
    return kind === 'textLine' ? `<h2>${hole(value)}</h2>` : `<p>${hole(value)}</p>`;
  });

/** A name of its own for a type whose usual one is taken. */
function freeName(type: string, taken: Set<string>): string | undefined {
  let usual: string | undefined;
  try {
    usual = defineBlock({ type, render: () => null }).name;
  } catch {
    // It is a stock block's.
  }
  const name = usual && !taken.has(usual) ? usual : `Custom${taken.size + 1}Block`;
  taken.add(name);
  return name === usual ? undefined : name;
}

function definitionLines({ type, count, path, samples }: BlockUse, names: Set<string>): string[] {
  const fields = guessFields(samples);
  const name = freeName(type, names);
  const className = type.replace(/[^\w-]+/g, '-');
  const markup = [...markupLines(fields, 'block'), hole('block.blocks')];
  const used = ['listing', 'picture'].filter((tool) =>
    markup.some((line) => line.includes(`{${tool}(`)),
  );
  const tools = used.length > 0 ? `, { ${used.join(', ')} }` : '';
  return [
    `// ${count === 1 ? 'Once, on' : `${count} times, as on`} ${literal(path)}`,
    'defineBlock({',
    ...indented([
      `type: ${literal(type)},`,
      ...(name ? [`name: '${name}',`] : []),
      ...(fields.size > 0 ? ['fields: {', ...indented(fieldLines(fields)), '},'] : []),
      `render: (block${tools}) => html\`<div class="dx-block ${className}">`,
      ...indented(markup),
      '</div>`,',
    ]),
    '}),',
  ];
}

/** A module that works as it is. Its fields are guesses from what the site's blocks hold. */
export function starterModule(uses: BlockUse[]): string {
  const names = new Set<string>();
  return [
    "import { defineBlock, html } from 'dexgate/blocks';",
    '',
    'export const blocks = [',
    ...indented(uses.flatMap((use) => definitionLines(use, names))),
    '];',
  ].join('\n');
}
