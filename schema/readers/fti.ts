// A Factory Type Information file: `types/<portal type>.xml`.
import { findBehavior } from '../behaviors/index.ts';
import { withInferred } from '../define.ts';
import type { BehaviorDefinition, TypeDefinition } from '../definitions.ts';
import type { Warn } from '../errors.ts';
import { own } from '../json.ts';
import { blankType, STOCK_MODEL_FILES } from '../types/stock.ts';
import { findModelFile } from './model-file.ts';
import { readSupermodel, type Schema } from './supermodel.ts';
import {
  childrenNamed,
  type Element,
  faultAt,
  isRemoved,
  isTrue,
  parseXml,
  placeOf,
  readXml,
} from './xml.ts';

export interface FtiContext {
  profile: string;
  behaviors: readonly BehaviorDefinition[];
  warn: Warn;
}

/** A list replaces the earlier one, unless `purge="False"` makes it an amendment. */
function amended(
  earlier: string[],
  property: Element | undefined,
  key = (value: string): string => value,
): string[] {
  if (!property) return earlier;
  const elements = childrenNamed(property, 'element');
  const entryOf = (element: Element): string =>
    (element.attributes.get('value') ?? element.text).trim();
  const named = new Set(elements.map((element) => key(entryOf(element))));
  const purge = isTrue(property.attributes.get('purge') ?? 'True');
  const kept = purge ? [] : earlier.filter((value) => !named.has(key(value)));
  return [
    ...new Set([...kept, ...elements.filter((element) => !isRemoved(element)).map(entryOf)]),
  ].filter(Boolean);
}

const STOCK_PACKAGE = /^plone\.app\.(contenttypes|multilingual)[\w.]*:(?:.*\/)?(.*)$/;

/** `undefined` when the file says nothing readable about the fields, so that earlier ones stay. */
function readSchema(
  properties: Map<string, Element>,
  portalType: string,
  { profile, warn }: FtiContext,
): Schema | undefined {
  const [source, file, python] = ['model_source', 'model_file', 'schema'].map((name) => {
    const property = properties.get(name);
    return property && (property.text.trim() || property.children.length > 0)
      ? property
      : undefined;
  });
  if (python)
    warn(
      `${portalType}: the schema ${python.text.trim()} is Python: its fields are taken from the content.`,
    );
  if (source)
    return readSupermodel(
      source.children[0] ?? parseXml(source.text, source.file, source.contentLine),
      warn,
    );
  if (!file) return undefined;

  const reference = file.text.trim();
  const stockName = STOCK_PACKAGE.exec(reference)?.[2];
  const path = findModelFile(reference, profile);
  const stockFields = stockName === undefined ? undefined : own(STOCK_MODEL_FILES, stockName);
  if (path) {
    const schema = readSupermodel(readXml(path), warn);
    // Plone declares a Link's target as plain text and gives it its meaning in code.
    const fields = schema.fields.map((field) =>
      stockFields && field.name === 'remoteUrl' ? { ...field, kind: 'linkUrl' as const } : field,
    );
    return { ...schema, fields };
  }
  if (stockName !== undefined) return { fields: stockFields ?? [], fieldsets: [] };
  warn(
    `${placeOf(file)}: the model file ${reference} is not near the profile: its fields are taken from the content.`,
  );
  return undefined;
}

const isContainer = (klass: string): boolean =>
  /Container|Folder|Site/.test(klass.slice(klass.lastIndexOf('.') + 1));

/** Lays one FTI file over what is known of its type. */
export function readFti(
  root: Element,
  earlier: TypeDefinition,
  context: FtiContext,
): TypeDefinition {
  if (root.name !== 'object') throw faultAt(root, `expected <object>, found <${root.name}>`);
  const { portalType } = earlier;
  const all = childrenNamed(root, 'property');
  const properties = new Map(
    all.filter((p) => !isRemoved(p)).map((p) => [p.attributes.get('name') ?? '', p]),
  );
  const removed = new Set(all.filter(isRemoved).map((property) => property.attributes.get('name')));
  const from = (name: string): TypeDefinition =>
    removed.has(name) ? blankType(portalType) : earlier;
  const text = (name: string): string | undefined =>
    properties.get(name)?.text.trim().replace(/\s+/g, ' ');
  const flag = (name: string): boolean | undefined =>
    properties.has(name) ? isTrue(text(name)) : undefined;

  const canonical = (name: string): string => findBehavior(name, context.behaviors)?.name ?? name;
  const behaviors = [
    ...new Set(
      amended(from('behaviors').behaviors, properties.get('behaviors'), canonical).map(canonical),
    ),
  ];
  for (const name of properties.has('behaviors') ? behaviors : []) {
    if (!findBehavior(name, context.behaviors))
      context.warn(`Unknown behavior ${name}: its fields are taken from the content.`);
  }
  if (text('content_meta_type') && text('product')) {
    context.warn(
      `${portalType}: the type is not Dexterity: its fields are taken from the content.`,
    );
  }

  const named = amended([], properties.get('behaviors'))
    .flatMap((name) => findBehavior(name, context.behaviors)?.fields ?? [])
    .map(({ name }) => name);
  const schema = readSchema(properties, portalType, context);
  // What the content already showed of an unreadable field is better than nothing.
  const declared = schema?.fields.map((field) => {
    const known =
      field.inferred &&
      earlier.fields.find(({ name, inferred }) => name === field.name && inferred);
    return known
      ? {
          ...field,
          kind: known.kind,
          item: known.item,
          columns: known.columns,
          inferred: known.inferred,
          wide: known.wide,
        }
      : { ...field, wide: earlier.fields.find(({ name }) => name === field.name)?.wide };
  });
  const allowed = amended(
    from('allowed_content_types').allowedContentTypes,
    properties.get('allowed_content_types'),
  );
  const description = text('description') ?? from('description').description;
  const klass = text('klass');
  const keepsKlass = !klass || (earlier.folderish && !/\.Item$/.test(klass));
  return {
    ...earlier,
    title: text('title') || from('title').title,
    description: description === 'None' || description === '' ? undefined : description,
    fields: declared ? withInferred(declared, earlier.fields) : earlier.fields,
    fieldsets: schema ? schema.fieldsets : earlier.fieldsets,
    behaviors,
    ...(earlier.strayFields && {
      strayFields: earlier.strayFields.filter((name) => !named.includes(name)),
    }),
    folderish:
      (keepsKlass ? earlier.folderish : isContainer(klass)) ||
      (allowed.length > 0 && !/\.Item$/.test(klass ?? '')),
    globalAllow: flag('global_allow') ?? from('global_allow').globalAllow,
    filterContentTypes:
      flag('filter_content_types') ?? from('filter_content_types').filterContentTypes,
    allowedContentTypes: allowed,
    addPermission: text('add_permission') || from('add_permission').addPermission,
    defaultView: text('default_view') || from('default_view').defaultView,
    viewMethods: amended(from('view_methods').viewMethods, properties.get('view_methods')),
  };
}
