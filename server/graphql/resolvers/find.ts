import type { Steps } from '../../site/edit.ts';
import type { Gate } from '../../site/gate.ts';
import { findText, markedTitle, snippetOf, suggest } from '../../site/search/find.ts';
import { checkPaging } from '../connection.ts';
import { toSearch } from '../filters.ts';
import { inSteps, later } from '../later.ts';
import type { Query_FindArgs, Resolvers } from '../resolvers.generated.ts';
import type { FindingsPage } from '../sources.ts';

function* findingsPage(gate: Gate, args: Partial<Query_FindArgs>): Steps<FindingsPage> {
  const page = { count: args.first ?? 10, offset: args.offset ?? 0 };
  checkPaging(gate, page.count, page.offset);
  const { query } = toSearch(gate, { where: args.where });
  return { ...(yield* findText(gate, args.text ?? '', query, args.language)), page };
}

export const findResolvers: Resolvers = {
  Query: {
    _find: (_, args, { gate }) => inSteps(gate, findingsPage(gate, args)),
    _suggest(_, { text, first }, { gate }) {
      checkPaging(gate, first ?? 8);
      return inSteps(gate, suggest(gate, text, first ?? 8));
    },
  },
  _Findings: {
    totalCount: ({ matches }) => matches.total,
    facets: (findings) => findings,
    hits: (findings, _, { gate }) =>
      gate.idsOn(findings.matches, findings.page).map((id) =>
        later(() => {
          const content = gate.listed(id);
          return content && { content, findings };
        }),
      ),
  },
  _Hit: {
    score: ({ content, findings }) =>
      Number(Number(findings.matches.placeOf(content.id).keys[0]).toPrecision(6)),
    snippet: ({ content, findings }, _, { gate }) => snippetOf(gate, content, findings),
    title: ({ content, findings }, _, { gate }) => markedTitle(gate, content, findings),
  },
};
