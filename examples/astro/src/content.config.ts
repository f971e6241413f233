import { defineCollection, z } from 'astro:content';
import { ploneLoader } from 'dexgate/astro';
import type { Item } from './views';

const plone = defineCollection({
  loader: ploneLoader({
    baseUrl: process.env.PLONE_URL ?? 'http://127.0.0.1:4000',
    token: process.env.PLONE_TOKEN,
    expansions: ['translations'],
  }),
  schema: z.custom<Item>(),
});

export const collections = { plone };
