// Named lists of terms, which choice fields and editing forms draw on.
import { STOCK_BEHAVIORS } from '../../../schema/behaviors/index.ts';
import type { Term } from '../../../schema/definitions.ts';
import { missing, unauthorized } from '../../../schema/errors.ts';
import { FACTORIES } from '../../../schema/factories.ts';
import { itemOf } from '../../../schema/fields/list.ts';
import { own } from '../../../schema/json.ts';
import { MODIFY } from '../../../schema/permissions.ts';
import { fold, languageName } from '../../../schema/text.ts';
import { SITE_TYPE } from '../../../schema/types/stock.ts';
import { EVERYTHING } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Gate } from '../gate.ts';
import { AUTHENTICATED_USERS, allGroups, allUsers } from '../people/directory.ts';
import { siteLanguages } from '../settings.ts';
import { languageTerms, timeZones } from '../setup/choices.ts';
import { titleOf } from '../tree.ts';

interface Vocabulary {
  permission?: string;
  /** `text` is a hint for a vocabulary too large to list. */
  terms(gate: Gate, text: string): Term[];
}

const plain = (tokens: Iterable<string>): Term[] =>
  [...new Set(tokens)].sort().map((token) => ({ token, title: token }));
const inUse = (gate: Gate, index: string): string[] => [
  ...gate.facet(gate.search({ query: EVERYTHING }), index).keys(),
];

const allTypes = ({ model }: Gate): Term[] =>
  [...model.types.values()]
    .map(({ portalType, title }) => ({ token: portalType, title }))
    .sort((a, b) => a.title.localeCompare(b.title));
const types: Vocabulary = {
  terms: (gate) => allTypes(gate).filter(({ token }) => token !== SITE_TYPE),
};
const users: Vocabulary = {
  permission: 'List portal members',
  terms: ({ store }) =>
    [...allUsers(store)].map(({ id, fullname }) => ({ token: id, title: fullname ?? id })),
};
const groups: Vocabulary = {
  permission: users.permission,
  terms: ({ store }) =>
    allGroups(store)
      .filter((group) => group !== AUTHENTICATED_USERS)
      .map(({ id, title }) => ({ token: id, title: title || id })),
};
const catalog: Vocabulary = {
  terms: (gate, text) =>
    gate
      .all({ query: EVERYTHING, text, limit: gate.limits.first })
      .map((item) => ({ token: item.uid, title: titleOf(gate, item) })),
};

const PLONE: Record<string, Vocabulary> = {
  PortalTypes: { terms: allTypes },
  ReallyUserFriendlyTypes: types,
  UserFriendlyTypes: types,
  Users: users,
  Groups: groups,
  Keywords: { permission: MODIFY, terms: (gate) => plain(inUse(gate, 'subjects')) },
  Roles: { terms: (gate) => plain(gate.model.definition.roles) },
  SupportedContentLanguages: {
    terms: (gate) =>
      plain([...siteLanguages(gate), ...inUse(gate, 'language')]).map(({ token }) => ({
        token,
        title: languageName(token),
      })),
  },
  AvailableContentLanguages: { terms: (gate) => languageTerms(siteLanguages(gate)) },
  CommonTimezones: { terms: ({ model }) => plain(timeZones(model.settings.timeZone)) },
  ImagesScales: {
    terms: ({ model }) =>
      model.settings.scales.map(({ name, width, height }) => ({
        token: name,
        title: `${name} ${width}x${height}`,
      })),
  },
  MetadataFields: {
    terms: () =>
      plain([
        'CreationDate',
        'Creator',
        'Description',
        'EffectiveDate',
        'ModificationDate',
        'Subject',
        'Title',
        'Type',
        'review_state',
      ]),
  },
  Workflows: {
    terms: ({ model }) =>
      [...model.workflows.values()].map(({ id, title }) => ({ token: id, title })),
  },
  WorkflowStates: {
    terms: ({ model }) =>
      [...new Map([...model.workflows.values()].flatMap(({ states }) => Object.entries(states)))]
        .map(([token, { title }]) => ({ token, title: `${title} [${token}]` }))
        .sort((a, b) => (a.title < b.title ? -1 : 1)),
  },
  Catalog: catalog,
};

const VOCABULARIES: Record<string, Vocabulary> = {
  Fields: { terms: () => Object.keys(FACTORIES).map((title) => ({ token: title, title })) },
  'plone.app.multilingual.RootCatalog': catalog,
  Behaviors: {
    terms: ({ model }) =>
      [...STOCK_BEHAVIORS, ...model.definition.behaviors].map(({ name, title }) => ({
        token: name,
        title: title ?? name,
      })),
  },
  ...Object.fromEntries(
    Object.entries(PLONE).map(([name, vocabulary]) => [
      `plone.app.vocabularies.${name}`,
      vocabulary,
    ]),
  ),
};

export const VOCABULARY_NAMES = Object.keys(VOCABULARIES);

const containing = (terms: Term[], text: string): Term[] =>
  terms.filter(({ title }) => fold(title).includes(fold(text)));

/** All the terms of one that is open to everyone. */
export function siteTerms(gate: Gate, name: string): Term[] {
  const vocabulary = own(VOCABULARIES, name);
  return vocabulary && !vocabulary.permission ? vocabulary.terms(gate, '') : [];
}

/** Those whose title holds `text`. */
export function vocabularyTerms(gate: Gate, context: Item, name: string, text = ''): Term[] {
  const vocabulary = own(VOCABULARIES, name);
  if (!vocabulary) throw missing(`The vocabulary '${name}' does not exist`);
  if (vocabulary.permission) gate.require(vocabulary.permission, context);
  return containing(vocabulary.terms(gate, text), text);
}

/** What one of an item's fields may hold. For a vocabulary that only Plone has, the values in use. */
export function fieldTerms(gate: Gate, item: Item, fieldName: string, text = ''): Term[] {
  gate.require(MODIFY, item);
  const field = gate.typeOf(item).fields.get(fieldName);
  if (!field) throw missing(`No such field: '${fieldName}'`);
  if (!gate.canRead(item, field)) throw unauthorized();
  const terms = field.terms ?? itemOf(field).terms;
  if (terms) return containing(terms, text);
  const name = field.index?.references
    ? 'plone.app.vocabularies.Catalog'
    : (field.vocabulary ?? itemOf(field).vocabulary);
  if (name && own(VOCABULARIES, name)) return vocabularyTerms(gate, item, name, text);
  if (!field.index?.facet) throw missing(`Field '${fieldName}' does not have a source.`);
  return containing(plain(inUse(gate, field.name)), text);
}
