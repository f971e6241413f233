// The types of a library, from the shelf down to a paragraph.
import { defineBehavior, defineType, defineWorkflow, type TypeInput } from '../../addon.ts';

const MANAGE_RAG = 'Manage RAG properties';
const MANAGE_ACCESS = 'Manage book access';
export const APPROVE = 'Approve book access';

const ADMINS = ['Manager', 'Site Administrator'];

export const permissions = {
  [MANAGE_RAG]: ADMINS,
  [MANAGE_ACCESS]: ADMINS,
  [APPROVE]: [...ADMINS, 'Reviewer'],
};

const AUTHORS = [...ADMINS, 'Owner', 'Editor'];

// A published paragraph in a private book would be public, so the parts of a book have no such state.
export const workflows = [
  defineWorkflow({
    id: 'book_part_workflow',
    title: 'As the book, or private',
    initialState: 'inherited',
    states: {
      inherited: { title: 'As visible as its book', transitions: ['retract'], permissions: {} },
      private: {
        title: 'Private',
        transitions: ['publish'],
        permissions: { View: AUTHORS, 'Access contents information': AUTHORS },
      },
    },
    transitions: {
      retract: { title: 'Make private', to: 'private' },
      publish: { title: 'Show to readers', to: 'inherited' },
    },
  }),
];

const access = {
  fieldset: 'access',
  readPermission: 'cmf.ModifyPortalContent',
  writePermission: MANAGE_ACCESS,
};

export const behaviors = [
  defineBehavior({
    name: 'books.toc',
    title: 'Table of contents',
    fields: { hide: { kind: 'bool', title: 'Hide from the table of contents', default: false } },
  }),
  defineBehavior({
    name: 'books.print',
    title: 'Printing',
    fields: {
      custom_css: {
        kind: 'text',
        title: 'Custom CSS',
        description: 'It may use $portal_url and $book_url.',
      },
      include_default_css: { kind: 'bool', title: 'Include the default CSS', default: true },
      header_image: { kind: 'image', title: 'Header image' },
    },
  }),
  defineBehavior({
    name: 'books.owner',
    title: 'Access requests',
    fieldsets: [{ id: 'access', title: 'Access' }],
    fields: {
      moderator_email: { kind: 'email', title: "The moderator's address", ...access },
      fallback_email: { kind: 'email', title: 'The address to use without a moderator', ...access },
      group: { kind: 'textLine', title: 'The group of its readers', ...access },
    },
  }),
  defineBehavior({
    name: 'books.questions',
    title: 'Questions',
    fields: {
      rag_enabled: {
        kind: 'bool',
        title: 'Answer questions',
        default: false,
        writePermission: MANAGE_RAG,
      },
    },
  }),
];

const COMMON = ['plone.dublincore', 'plone.namefromtitle', 'plone.shortname', 'plone.locking'];

const type = (portalType: string, title: string, more: Partial<TypeInput>) =>
  defineType({
    portalType,
    title,
    globalAllow: false,
    folderish: more.allowedContentTypes !== undefined,
    ...more,
    behaviors: [...COMMON, ...(more.behaviors ?? [])],
  });

const part = (portalType: string, title: string, more: Partial<TypeInput>) =>
  type(portalType, title, { workflow: 'book_part_workflow', ...more });

const BLOCKS = ['Paragraph', 'TableBlock', 'FileListingBlock', 'MediaFolder', 'CommentBlock'];

export const types = [
  type('Library', 'Library', { globalAllow: true, allowedContentTypes: ['Book'] }),
  type('Book', 'Book', {
    globalAllow: true,
    allowedContentTypes: ['Chapter'],
    behaviors: ['books.print', 'books.owner', 'books.questions'],
  }),
  part('Chapter', 'Chapter', {
    allowedContentTypes: ['Chapter', ...BLOCKS],
    behaviors: ['books.toc'],
  }),
  part('Paragraph', 'Paragraph', { behaviors: ['books.toc', 'plone.richtext', 'plone.leadimage'] }),
  part('TableBlock', 'Table', { behaviors: ['plone.richtext'] }),
  part('CommentBlock', 'Comment', { behaviors: ['plone.richtext'] }),
  part('FileListingBlock', 'File listing', { allowedContentTypes: ['File', 'Image'] }),
  part('MediaFolder', 'Media folder', { allowedContentTypes: ['File', 'Image'] }),
];
