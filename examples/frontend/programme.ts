// Prints the demo conference's programme. The result's type comes from operations.graphql.
import {
  ProgrammeDocument,
  type ProgrammeQuery,
  type ProgrammeQueryVariables,
} from './operations.generated.ts';

const variables: ProgrammeQueryVariables = { track: process.argv[2] };

const response = await fetch(process.env.DEXGATE_URL ?? 'http://127.0.0.1:4000/graphql', {
  method: 'POST',
  headers: { 'Content-Type': 'application/json' },
  body: JSON.stringify({ query: ProgrammeDocument.toString(), variables }),
});
const { data, errors } = (await response.json()) as {
  data?: ProgrammeQuery;
  errors?: { message: string }[];
};
if (!data) throw new Error(errors?.[0]?.message);

for (const { title, start, minutes, presenters } of data.allConferenceSession.nodes) {
  const names = presenters.map((presenter) => presenter.title).join(' and ');
  console.log(`${start?.slice(0, 16).replace('T', ' ')}  ${title} (${names}, ${minutes} min)`);
}
