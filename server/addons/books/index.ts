// Libraries of numbered books, with keywords, PDFs, access requests and questions.
import { type Addon, defineAddon } from '../../addon.ts';
import { access } from './access/index.ts';
import { keywords } from './keywords.ts';
import * as model from './model.ts';
import { numbering } from './numbering.ts';
import { pdf } from './pdf/index.ts';
import { questions } from './questions/index.ts';

/** `settings` has the names of docs/books.md, such as `RAG_ENABLED`. */
export function books(settings: NodeJS.ProcessEnv = process.env): Addon {
  const parts = [numbering, keywords, pdf(settings), access, questions(settings)];
  return defineAddon({
    name: 'books',
    types: model.types,
    behaviors: model.behaviors,
    workflows: model.workflows,
    permissions: model.permissions,
    indexes: parts.flatMap((part) => part.indexes ?? []),
    serializers: parts.flatMap((part) => part.serializers ?? []),
    routes: parts.flatMap((part) => part.routes ?? []),
    graphql: parts.flatMap((part) => part.graphql ?? []),
    follow: parts.find((part) => part.follow)?.follow,
  });
}
