// Many pages may hold one listing, such as the latest news. The site is then asked only once.
import { asString, type JsonObject } from '../../../schema/json.ts';
import { digest } from '../../nodes/digest.ts';
import { navigationRoots } from '../../nodes/wayfinding.ts';
import { searchAll } from '../../traversal/batches.ts';
import { readAhead } from '../../traversal/read-ahead.ts';
import { type Site, searchUrl } from '../../traversal/site.ts';
import { type Answer, askForAll, askOnPage, type Question } from './ask.ts';
import { below, hasPath, isPortable } from './criteria.ts';

/** Its names in Plone 6 and in Plone 5. */
const NAVIGATION_ROOT = [
  'plone.base.interfaces.siteroot.INavigationRoot',
  'plone.app.layout.navigation.interfaces.INavigationRoot',
];

/** The UID of each navigation root by its id, the deepest first. Any folder may be one. */
async function findRoots(site: Site): Promise<[id: string, uid: string][]> {
  const query = { object_provides: NAVIGATION_ROOT, metadata_fields: 'UID' };
  const marked = await searchAll(site, searchUrl(site), query);
  const known = navigationRoots(site).flatMap((id) => site.copy.rows.get(id)?.summary ?? []);
  return [...marked, ...known]
    .filter((row) => row['@id'] !== site.urls.rootId)
    .map((row): [string, string] => [row['@id'], asString(row.UID)])
    .sort(([a], [b]) => b.length - a.length);
}

function groupsOf(questions: Question[], keyOf: (question: Question) => unknown): Question[][] {
  const groups = new Map<string, Question[]>();
  for (const question of questions) {
    const key = digest(keyOf(question));
    if (!groups.get(key)?.push(question)) groups.set(key, [question]);
  }
  return [...groups.values()];
}

export async function askAll(site: Site, questions: Question[]): Promise<Map<Question, Answer>> {
  const { concurrency } = site.settings;
  const answers = new Map<Question, Answer>();
  // A folder as `baseUrl` would be left out of the results, as any page is that is asked.
  const portable = questions.filter(
    ({ criteria }) => site.root['@type'] === 'Plone Site' && isPortable(criteria),
  );
  const repeated = groupsOf(portable, ({ criteria, count }) => [criteria, count])
    .filter((group) => group.length > 1)
    .flat();
  const roots = repeated.some(({ criteria }) => !hasPath(criteria)) ? await findRoots(site) : [];

  function asFromRoot({ page, criteria }: Question): JsonObject {
    const root = hasPath(criteria)
      ? undefined
      : roots.find(([id]) => `${page}/`.startsWith(`${id}/`));
    return root ? below(criteria, root[1]) : criteria;
  }
  async function askGroup(group: Question[]): Promise<void> {
    const [first, second] = group;
    if (!first || !second) return;
    const common = { criteria: asFromRoot(first), count: first.count };
    const answerFor = await askForAll(site, common, group.length);
    if (answerFor) for (const question of group) answers.set(question, answerFor(question.page));
  }
  const groups = groupsOf(repeated, (question) => [asFromRoot(question), question.count]);
  for await (const _ of readAhead(groups, concurrency, askGroup));

  const ask = async (question: Question) => answers.set(question, await askOnPage(site, question));
  const rest = questions.filter((question) => !answers.has(question));
  for await (const _ of readAhead(rest, concurrency, ask));
  return answers;
}
