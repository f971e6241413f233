import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Model } from '../../schema/model.ts';
import { applyProfile } from '../../schema/readers/profile.ts';
import { stockModel } from '../../schema/types/stock.ts';
import { warnerOf } from '../../server/app/config.ts';
import { folderOf } from '../support/files.ts';

const NS = 'http://namespaces.plone.org/supermodel';
const model = (fields) =>
  `<model xmlns="${NS}/schema" xmlns:f="${NS}/form" xmlns:s="${NS}/security" xmlns:m="${NS}/marshal"><schema>${fields}</schema></model>`;
const escaped = (xml) => xml.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const fti = (name, properties) => `<object name="${name}">${properties}</object>`;
const withSource = (fields, more = '') =>
  fti('talk', `<property name="model_source">${escaped(model(fields))}</property>${more}`);
const line = (name, attributes = '', inner = '') =>
  `<field name="${name}" type="zope.schema.TextLine" ${attributes}>${inner}</field>`;

function load(...folders) {
  const warnings = [];
  const warn = warnerOf({ onWarning: (message) => warnings.push(message) });
  const loaded = new Model(
    folders.reduce((base, folder) => applyProfile(base, folder, warn), stockModel()),
  );
  const fields = (type) =>
    [...loaded.type(type).fields.values()].filter((field) => !field.implicit);
  return { model: loaded, warnings, fields };
}

test.each(['my.pkg:models/talk.xml', 'my.pkg.models:talk.xml', '../../models/talk.xml'])(
  'model_file %s',
  (reference) => {
    const root = folderOf({
      'src/my/pkg/models/talk.xml': model(line('room')),
      'src/my/pkg/profiles/default/types/talk.xml': fti(
        'talk',
        `<property name="model_file">${reference}</property>`,
      ),
    });
    expect(load(join(root, 'src/my/pkg/profiles/default')).fields('talk')).toMatchObject([
      { name: 'room', required: true },
    ]);
  },
);

test('hints are read under any namespace prefix, and order stays within a fieldset', () => {
  const { fields } = load(
    folderOf({
      'types/talk.xml': withSource(
        line('a', 'f:after="*" f:omitted="true" f:mode="z3c.form.interfaces.IEditForm:display"') +
          line(
            'b',
            's:read-permission="cmf.ManagePortal" s:write-permission="x" m:primary="true"',
            '<f:widget type="my.Widget"/>',
          ) +
          line('c', 'f:before="IBasic.description"') +
          `<fieldset name="more" label="More">${line('d')}${line('e', 'f:before="a"')}</fieldset>`,
        '<property name="behaviors"><element value="plone.app.dexterity.behaviors.metadata.IBasic"/></property>',
      ),
    }),
  );
  const inFieldset = (id) => fields('talk').filter((field) => field.fieldset === id);
  expect(inFieldset('more').map((field) => field.name)).toEqual(['d', 'e']);
  expect(inFieldset(undefined)).toMatchObject([
    { name: 'title' },
    { name: 'c' },
    { name: 'description' },
    { name: 'b', guard: 'Manage portal', writePermission: 'x', primary: true, widget: 'my.Widget' },
    { name: 'a', omitted: true, mode: 'display' },
  ]);
});

test('an overlay amends, replaces and removes', () => {
  const { model: loaded } = load(
    folderOf({
      'types.xml': '<object><object name="Event" remove="True"/></object>',
      'types/News_Item.xml': fti(
        'News Item',
        `<property name="behaviors" purge="false"><element value="volto.blocks"/>
      <element value="plone.app.contenttypes.behaviors.leadimage.ILeadImage" remove="True"/></property>`,
      ),
      'types/Folder.xml': fti(
        'Folder',
        '<property name="filter_content_types">True</property><property name="allowed_content_types"><element value="Link"/></property><property name="behaviors"/>',
      ),
    }),
  );
  expect(loaded.types.has('Event')).toBe(false);
  expect(
    ['blocks', 'text', 'image'].map((name) => loaded.type('News Item').fields.has(name)),
  ).toEqual([true, true, false]);
  expect(loaded.allowedIn(loaded.type('Folder')).map((type) => type.portalType)).toEqual(['Link']);
  expect(loaded.type('Folder').behaviors.size).toBe(0);
});

test('what cannot be read gets one warning each', () => {
  const odd = (name) => `<field name="${name}" type="my.Colour"/>`;
  const { warnings, fields } = load(
    folderOf({
      'types/talk.xml': withSource(
        odd('a') + odd('b'),
        '<property name="schema">my.ITalk</property><property name="behaviors"><element value="my.IOdd"/></property>',
      ),
    }),
  );
  expect(warnings.map((warning) => /my\.\w+/.exec(warning)[0])).toEqual([
    'my.IOdd',
    'my.ITalk',
    'my.Colour',
  ]);
  expect(fields('talk')).toHaveLength(2);
});

test('workflows, bindings and the rolemap', () => {
  const { model: loaded } = load(
    folderOf({
      'workflows/flow/definition.xml': `<dc-workflow workflow_id="flow" initial_state="open"><permission>View</permission>
      <state state_id="open"><exit-transition transition_id="stay"/><permission-map name="View" acquired="False"><permission-role>Staff</permission-role></permission-map></state>
      <transition transition_id="stay" new_state=""><guard><guard-role>Staff</guard-role></guard></transition></dc-workflow>`,
      'workflows.xml':
        '<object><bindings><type type_id="File"><bound-workflow workflow_id="flow"/></type><type type_id="Link"/></bindings></object>',
      'rolemap.xml':
        '<rolemap><roles><role name="Staff"/></roles><permissions><permission name="my.pkg: See price" acquire="True"><role name="Staff"/></permission></permissions></rolemap>',
      'types/talk.xml': withSource(line('price', 's:read-permission="my.pkg.SeePrice"')),
    }),
  );
  expect(loaded.workflowFor('File').states.open.permissions).toEqual({
    View: { roles: ['Staff'], acquire: false },
  });
  expect(loaded.workflowFor('Link')).toBeUndefined();
  expect(loaded.definition.rolemap[loaded.type('talk').fields.get('price').guard]).toEqual({
    roles: ['Staff'],
    acquire: true,
  });
});

test.each([
  ['<object>\n<property>\n</object>', /talk\.xml:3: broken XML: unexpected close tag/],
  [
    fti(
      'talk',
      `\n\n<property name="model_source">${escaped(model('\n\n<field name="a" & />'))}</property>`,
    ),
    /talk\.xml:5: broken XML/,
  ],
  [
    withSource('\n<field type="zope.schema.Int"/>'),
    /talk\.xml:2: <field> needs the attribute "name"/,
  ],
  [
    '<!DOCTYPE x [<!ENTITY e SYSTEM "file:///etc/passwd">]><object>&e;</object>',
    /talk\.xml:1: broken XML: undefined entity/,
  ],
  ['<a>'.repeat(200), /100 levels/],
  ['', /talk\.xml:1: broken XML/],
])('a fault gets file, line and cause: %#', (xml, message) => {
  expect(() => load(folderOf({ 'types/talk.xml': xml }))).toThrow(message);
});

const titled = `<?xml version="1.0" encoding="utf-8"?>\n${fti('talk', '<property name="title">Café – 5 €</property>')}`;
test.each([
  ['a BOM and CRLF', Buffer.from(`\ufeff${titled.replace('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${titled}`, 'utf16le')],
  ['big-endian UTF-16 without a BOM', Buffer.from(titled, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(titled.replace('–', '\x96').replace('€', '\x80'), 'latin1')],
  ['blank lines first', `\n\n${titled}`],
])('a file saved with %s reads the same', (_, bytes) => {
  expect(load(folderOf({ 'types/talk.xml': bytes })).model.type('talk').title).toBe('Café – 5 €');
});
