// What the GraphQL systems' requests have in common.
import type { Call, Read } from './system.ts';

export const graphqlCall = (
  query: string,
  variables: object,
  headers: Record<string, string> = {},
  path = '/api/graphql',
): Call => ({
  method: 'POST',
  path,
  headers: { 'content-type': 'application/json', ...headers },
  body: JSON.stringify({ query: query.replace(/\s+/g, ' '), variables }),
});

export const graphqlRead = <Data, Answer>(
  query: string,
  variables: object,
  answer: (data: Data) => Answer,
): Read<Answer> => ({
  call: graphqlCall(query, variables),
  answer: (json) => answer(dataOf<Data>(json)),
});

export async function send<Data>(origin: string, call: Call): Promise<Data> {
  const response = await fetch(origin + call.path, call);
  return dataOf<Data>(await response.json());
}

function dataOf<Data>(json: unknown): Data {
  const { data, errors } = json as { data: Data; errors?: unknown };
  if (errors) throw new Error(`GraphQL errors: ${JSON.stringify(errors)}`);
  return data;
}

/** `/a/b` gives `/a` and `/a/b`. One lookup of these beats a query for each parent in turn. */
export const trailOf = (path: string): string[] =>
  path
    .split('/')
    .map((_, depth, names) => names.slice(0, depth + 1).join('/'))
    .slice(1);

export const pathsOf = (items: { path: string }[]): string[] => items.map(({ path }) => path);
