import type { TypedDocumentString } from './operations.generated.ts';

/** The types of the variables and of the result come from the document. */
export async function request<Result, Variables>(
  document: TypedDocumentString<Result, Variables>,
  variables: Variables,
): Promise<Result> {
  const response = await fetch(process.env.DEXGATE_URL ?? 'http://127.0.0.1:4000/graphql', {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ query: document.toString(), variables }),
  });
  const { data, errors } = (await response.json()) as {
    data?: Result;
    errors?: { message: string }[];
  };
  if (!data) throw new Error(errors?.[0]?.message);
  return data;
}
