// Prints a line for each block of a page. `__typename` tells TypeScript which fields a block has.
import { OutlineDocument } from './operations.generated.ts';
import { request } from './request.ts';

const { content } = await request(OutlineDocument, { path: process.argv[2] ?? '/' });

for (const block of content?._body.blocks ?? []) {
  switch (block.__typename) {
    case 'TeaserBlock':
      console.log(`Teaser "${block.title}" for ${block.target?.path}`);
      break;
    case 'ImageBlock':
      console.log(`Picture "${block.alt}", ${block.image?.width} pixels wide`);
      break;
    case 'ListingBlock':
      console.log(`Listing of ${block.results.totalCount} items`);
      break;
    default:
      console.log(`${block.__typename}: ${block.text.slice(0, 60)}`);
  }
}
