// `@rag-ask`: answers from the passages of books that allow it.

import { z } from 'zod';
import { type Addon, DexgateError, type Json, type SiteApi } from '../../../addon.ts';
import { messageOf } from '../failure.ts';
import { nearest, numberOf } from '../numbering.ts';
import {
  type Embedder,
  type Endpoint,
  localEmbedder,
  remoteEmbedder,
  writeAnswer,
} from './models.ts';
import { followChanges, unit } from './passages.ts';
import { type Meaning, retrieve } from './retrieve.ts';

const MAX_QUESTION = 1000;

const TYPE_DEFS = `
  type BookSource {
    "What the answer cites it as."
    number: Int!
    "Its number in the book."
    section: String
    text: String!
    content: Content
  }
  type BookAnswer { answer: String, "Why there is no answer." message: String, sources: [BookSource!]! }
  extend type Mutation { askBooks(question: String!, path: String = "/"): BookAnswer! }`;

function endpointIn(settings: NodeJS.ProcessEnv, name: string): Endpoint | undefined {
  const [url, model, key] = ['URL', 'MODEL', 'KEY'].map(
    (part) => settings[`RAG_${name}_${part}`] || undefined,
  );
  if (url && !/^https?:\/\//.test(url))
    throw new DexgateError('BAD_INPUT', `RAG_${name}_URL must be a web address.`);
  return url ? { url, model, key } : undefined;
}

export function questions(settings: NodeJS.ProcessEnv): Partial<Addon> {
  if (!/^(1|true|yes|on)$/i.test(settings.RAG_ENABLED ?? '')) return {};
  const [embeddings, chat] = [endpointIn(settings, 'EMBEDDINGS'), endpointIn(settings, 'CHAT')];
  const limit = Number(settings.RAG_RATE_LIMIT) || 20;
  let loading: Promise<Embedder | undefined> | undefined;

  async function load({ setting }: SiteApi): Promise<Embedder | undefined> {
    if (embeddings) return remoteEmbedder(embeddings);
    const local = await localEmbedder(
      settings.RAG_TRANSFORMERS || '@huggingface/transformers',
      settings.RAG_MODEL_FOLDER || setting.folder,
    );
    if (!local)
      setting.warn(
        'Questions are matched by their words alone. Install @huggingface/transformers or set RAG_EMBEDDINGS_URL.',
      );
    return local;
  }

  const embedderFor = (site: SiteApi): Promise<Embedder | undefined> =>
    (loading ??= load(site).catch((error) => {
      loading = undefined;
      throw error;
    }));

  /** Without it, the words alone still give something. */
  async function meaningOf(site: SiteApi, question: string): Promise<Meaning | undefined> {
    try {
      const embedder = await embedderFor(site);
      const [vector] = (await embedder?.embed([question])) ?? [];
      return embedder && vector && { model: embedder.name, vector: unit(vector) };
    } catch (error) {
      return void site.setting.warn(`A question could not be embedded: ${messageOf(error)}`);
    }
  }

  async function answerFrom(
    site: SiteApi,
    question: string,
    texts: string[],
  ): Promise<{ answer: string | null; message?: string }> {
    if (texts.length === 0) return { answer: null, message: 'No passage fits the question.' };
    if (!chat)
      return {
        answer: null,
        message: 'No language model is configured, so these are the passages alone.',
      };
    try {
      return { answer: await writeAnswer(chat, question, texts) };
    } catch (error) {
      site.setting.warn(`The language model failed: ${messageOf(error)}`);
      return {
        answer: null,
        message: 'The language model failed, so these are the passages alone.',
      };
    }
  }

  async function ask(asker: SiteApi, question: unknown, path: unknown) {
    if (typeof question !== 'string' || !question.trim() || question.length > MAX_QUESTION)
      throw new DexgateError('BAD_INPUT', `Send a "question" of up to ${MAX_QUESTION} characters.`);
    const scope = typeof path === 'string' ? asker.get(path) : undefined;
    if (!scope) throw new DexgateError('NOT_FOUND', `There is no item ${JSON.stringify(path)}.`);
    if (nearest(asker, scope, 'Book')?.value('rag_enabled') === false)
      throw new DexgateError('FORBIDDEN', 'Questions are turned off for this book.');
    asker.throttle(`question ${asker.userId ?? asker.setting.address}`, limit);
    const meaning = await meaningOf(asker, question);
    const site = asker.afresh();
    const sources = (await retrieve(site, scope.path, question, meaning)).map(
      ({ item, text }, at) => ({
        number: at + 1,
        section: numberOf(site, item),
        text,
        content: item,
      }),
    );
    const texts = sources.map(({ content, text }) => `${content.title}: ${text}`);
    return { ...(await answerFrom(site, question, texts)), sources };
  }

  return {
    async follow(changes, site) {
      const embedder = await embedderFor(site);
      if (embedder) await followChanges(changes, site, embedder);
    },
    routes: [
      {
        method: 'POST',
        path: '@rag-ask',
        permission: 'View',
        async handle({ site, item, json }) {
          const { question = null, path } = z
            .record(z.string(), z.custom<Json>())
            .catch({})
            .parse(await json());
          const { sources, ...reply } = await ask(site, question, path ?? item.uid);
          return {
            question,
            ...reply,
            sources: sources.map(({ content: { url, uid, title }, ...rest }) => ({
              '@id': url,
              UID: uid,
              title,
              ...rest,
            })),
          };
        },
      },
    ],
    graphql: [
      {
        typeDefs: TYPE_DEFS,
        resolvers: {
          Mutation: {
            askBooks: (_, args: { question: string; path: string }, site) =>
              ask(site, args.question, args.path ?? '/'),
          },
        },
      },
    ],
  };
}
