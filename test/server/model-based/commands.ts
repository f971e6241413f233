// Each command says whether the reference allows it, how each API spells it, and what it changes.
import { inlineFile } from '../../support/files.ts';
import { ancestorsOf, can, lists, localRoles, pathOf, TRANSITIONS } from './reference.ts';

const PAST = '2001-01-01T00:00:00Z';

function owned(user, parent, name, more) {
  return {
    ...more,
    parent,
    name,
    state: more.isFile ? null : 'private',
    localRoles: { [user]: ['Owner'] },
    blocks: false,
    uid: undefined,
  };
}

const freeName = (items, folder, name) =>
  Array.from({ length: 50 }, (_, n) => (n === 0 ? name : `copy${n > 1 ? n : ''}_of_${name}`)).find(
    (candidate) => !items.some((item) => item.parent === folder && item.name === candidate),
  );

const inside = (items, item) => items.filter((other) => ancestorsOf(other).includes(item));
const mayAdd = (user, folder) =>
  !folder.isFile && can(user, 'view', folder) && can(user, 'add', folder);

export const COMMANDS = {
  create({ user, item, items, word, flag }) {
    const file = inlineFile(word, 'f.txt', 'text/plain');
    return {
      allowed: mayAdd(user, item),
      rest: [
        'POST',
        '',
        { '@type': flag ? 'File' : 'note', id: word, title: word, subjects: [word], file },
      ],
      graphql: `create${flag ? 'File' : 'Note'}(parent: $path, shortName: "${word}", input: { title: "${word}", subjects: ["${word}"], file: { data: "${file.data}", filename: "f.txt" } }) { id }`,
      apply: () => items.push(owned(user, item, word, { isFile: flag, word, bytes: word })),
    };
  },
  update({ user, item, other, step, flag }) {
    const expires = flag && step % 2 === 0 ? PAST : null;
    const blocks = {
      t: {
        '@type': 'teaser',
        href: [{ '@id': pathOf(other), title: other.word }],
        title: other.word,
      },
    };
    return {
      skip: item.isFile || !item.parent || !other.parent,
      allowed: can(user, 'modify', item) && can(user, 'view', other),
      rest: [
        'PATCH',
        '',
        {
          salary: step,
          friend: pathOf(other),
          blocks,
          blocks_layout: { items: ['t'] },
          effective: null,
          expires,
        },
      ],
      graphql: `updateNote(path: $path, input: { salary: ${step}, friend: "${pathOf(other)}", blocks: $json, blocksLayout: { items: ["t"] }, effective: null, expires: ${JSON.stringify(expires)} }) { id }`,
      json: blocks,
      apply: () => Object.assign(item, { salary: step, friend: other, expired: expires !== null }),
    };
  },
  transition({ user, item, step, api }) {
    const name = ['publish', 'publish', 'submit', 'retract'][step % 4];
    const { from, to, needs } = TRANSITIONS[name];
    // Plone's REST API answers a repeated transition with the latest step of the history.
    const isRepeat = api === 'rest' && item.state === to && can(user, 'history', item);
    return {
      allowed: isRepeat || (from.includes(item.state) && can(user, needs, item)),
      rest: ['POST', `/@workflow/${name}`, {}],
      graphql: `transitionContent(path: $path, transition: "${name}") { id }`,
      apply: () => Object.assign(item, { state: to }),
    };
  },
  share({ user, item, step, flag }) {
    const [id, role] = [flag ? 'mia' : 'outer', step % 2 ? 'Reader' : 'Editor'];
    const give = !item.localRoles[id]?.includes(role);
    return {
      allowed: can(user, 'share', item) && can(user, role, item),
      rest: ['POST', '/@sharing', { entries: [{ id, roles: { [role]: give } }] }],
      graphql: `shareContent(path: $path, entries: [{ principal: "${id}", ${give ? 'add' : 'remove'}: ["${role}"] }]) { id }`,
      apply() {
        item.localRoles[id] = [
          ...(item.localRoles[id] ?? []).filter((held) => held !== role),
          ...(give ? [role] : []),
        ];
      },
    };
  },
  block: ({ user, item }) => ({
    allowed: can(user, 'share', item) && can(user, 'modify', item),
    rest: ['POST', '/@sharing', { inherit: item.blocks }],
    graphql: `shareContent(path: $path, inherit: ${item.blocks}) { id }`,
    apply() {
      if (!item.blocks)
        item.localRoles[user] = [
          ...(item.localRoles[user] ?? []),
          ...localRoles(user, item.parent),
        ];
      item.blocks = !item.blocks;
    },
  }),
  rename: ({ user, item, word }) => ({
    allowed:
      item.parent !== undefined && can(user, 'modify', item) && can(user, 'add', item.parent),
    rest: ['PATCH', '', { id: `r${word}` }],
    graphql: `renameContent(path: $path, shortName: "r${word}") { id }`,
    apply: () => Object.assign(item, { name: `r${word}` }),
  }),
  move: ({ user, item, other, items }) => ({
    skip: item === other.parent,
    allowed:
      mayAdd(user, item) &&
      can(user, 'view', other) &&
      can(user, 'delete', other) &&
      ![item, ...ancestorsOf(item)].includes(other),
    rest: ['POST', '/@move', { source: pathOf(other) }],
    graphql: `moveContent(path: "${pathOf(other)}", to: $path) { id }`,
    apply: () => Object.assign(other, { name: freeName(items, item, other.name), parent: item }),
  }),
  copy: ({ user, item, other, items }) => ({
    skip: items.length > 25,
    allowed: mayAdd(user, item) && other.parent !== undefined && can(user, 'view', other),
    rest: ['POST', '/@copy', { source: pathOf(other) }],
    graphql: `copyContent(path: "${pathOf(other)}", to: $path) { id }`,
    apply() {
      const before = [...items];
      const copy = (original, parent, name) => {
        const made = owned(user, parent, name, {
          ...original,
          salary: can(user, 'modify', original) ? original.salary : undefined,
        });
        items.push(made);
        for (const child of before)
          if (child.parent === original && lists(user, child)) copy(child, made, child.name);
      };
      copy(other, item, freeName(items, item, other.name));
    },
  }),
  remove: ({ user, item, items }) => ({
    allowed: item.parent !== undefined && can(user, 'delete', item),
    rest: ['DELETE', ''],
    graphql: 'deleteContent(path: $path)',
    apply() {
      for (const gone of [item, ...inside(items, item)]) {
        gone.gone = true;
        items.splice(items.indexOf(gone), 1);
      }
    },
  }),
};
