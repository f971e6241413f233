// Every name that a program may rely on, as this checkout has them.
import { readFileSync } from 'node:fs';
import { buildClientSchema, getIntrospectionQuery, printSchema } from 'graphql';
import ts from 'typescript';
import { fakeAstro } from '../source-plugin/support/fake-astro.ts';
import { fakeGatsby } from '../source-plugin/support/fake-gatsby.ts';
import { collect } from '../source-plugin/support/faulty-site.ts';
import { dexgate } from './cli.ts';
import { ADMIN, startDemo } from './site.ts';

const ON_THE_SITE =
  '@actions @aliases @changes @controlpanels/dexterity-types @groups @health @navigation @navroot @querystring @roles @search?metadata_fields=_all @site @types @types/Document @users @userschema @vocabularies';
const ON_AN_ITEM = '@breadcrumbs @contextnavigation @history @lock @sharing @workflow';

const listed = (names) => [...new Set(names)].sort().join(' ');

/** Three levels of keys. Those within `blocks` are the content's own. */
function keysOf(value, depth = 3) {
  if (Array.isArray(value)) return value.flatMap((entry) => keysOf(entry, depth));
  if (typeof value !== 'object' || value === null || depth === 0) return [];
  return Object.entries(value).flatMap(([key, inner]) => {
    const isOwn = key === 'blocks' && !Array.isArray(inner);
    const name = key.replaceAll(' ', '+');
    return [name, ...keysOf(inner, isOwn ? 0 : depth - 1).map((rest) => `${name}.${rest}`)];
  });
}

function keysByType(values, typeOf) {
  const types = [...new Set(values.map(typeOf))].sort();
  const keysFor = (type) => listed(keysOf(values.filter((value) => typeOf(value) === type)));
  return Object.fromEntries(types.map((type) => [type, keysFor(type)]));
}

/** Types too, which a plain import would not show. */
function packageExports() {
  const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)
    .filter(([, target]) => target.default)
    .map(([name, target]) => [name, target.default.replace(/^\.\/dist\/(.*)js$/, '$1ts')]);
  const options = { noLib: true, types: [], moduleResolution: ts.ModuleResolutionKind.Classic };
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const namesIn = (file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  return Object.fromEntries(
    entries.map(([name, file]) => [name, listed(namesIn(file).map((symbol) => symbol.name))]),
  );
}

async function flags() {
  const help = async (...command) => (await dexgate([...command, '--help'])).stdout;
  const found = {};
  for (const [, command] of (await help()).matchAll(/^ {2}([a-z-]+) \[options\]/gm))
    found[command] = listed((await help(command)).match(/(?<=^ {2}(-\w, )?)--[a-z-]+/gm));
  return found;
}

async function restKeys(site, nodes) {
  const items = await Promise.all(nodes.map((node) => site.rest(node._path, ADMIN)));
  const found = keysByType(items, (item) => item['@type']);
  const paths = [
    ...ON_THE_SITE.split(' '),
    ...ON_AN_ITEM.split(' ').map((name) => `news/tickets/${name}`),
  ];
  for (const path of paths) {
    const answer = await site.request(`/${path}`, ADMIN);
    if (answer.ok) found[path] = listed(keysOf(await answer.json()));
  }
  return found;
}

export async function surface() {
  const site = await startDemo({ addons: ['books', 'jsonapi'] });
  const source = { baseUrl: site.url, onWarning() {} };
  const nodes = await collect(source);
  const [astro, gatsby] = [fakeAstro(), await fakeGatsby()];
  await astro.load(source);
  await gatsby.start(source);
  const typeOf = (node) => node.internal.type;
  const entries = [...astro.entries.values()].map(({ data }) => data);
  return {
    schema: printSchema(buildClientSchema(await site.query(getIntrospectionQuery()))),
    names: {
      exports: packageExports(),
      flags: await flags(),
      'REST answers': await restKeys(site, nodes),
      nodes: keysByType(nodes, typeOf),
      'Astro and Eleventy entries': keysByType(entries, typeOf),
      'Gatsby nodes': keysByType([...gatsby.nodes.values()], typeOf),
    },
  };
}
