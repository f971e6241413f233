import { defineCollection, z } from 'astro:content';
import {
  type Asset,
  type PloneEntry,
  ploneLoader,
  type Reference,
  type RichText,
} from 'dexgate/astro';

/** Fields of the demo site's own types. */
interface ConferenceFields {
  details: RichText | null;
  portrait: Asset | null;
  slides: Asset | null;
  presenters: Reference[];
}

const plone = defineCollection({
  loader: ploneLoader({
    baseUrl: process.env.PLONE_URL ?? 'http://127.0.0.1:4000',
    token: process.env.PLONE_TOKEN,
  }),
  schema: z.custom<PloneEntry<ConferenceFields>>(),
});

export const collections = { plone };
