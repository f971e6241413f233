// Prints the demo conference's programme. The result's type comes from operations.graphql.
import { ProgrammeDocument } from './operations.generated.ts';
import { request } from './request.ts';

const data = await request(ProgrammeDocument, { track: process.argv[2] });

for (const { title, start, minutes, presenters } of data.allConferenceSession.nodes) {
  const names = presenters.map((presenter) => presenter.title).join(' and ');
  console.log(`${start?.slice(0, 16).replace('T', ' ')}  ${title} (${names}, ${minutes} min)`);
}
