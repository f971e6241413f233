// What `--volto` does as the server starts.

import type { ModelDefinition } from '../../schema/definitions.ts';
import type { Warn } from '../../schema/errors.ts';
import { DexgateError } from '../../schema/errors.ts';
import { voltoModel } from '../../schema/types/volto.ts';
import { mirrorOf } from '../site/mirror-state.ts';
import { ANONYMOUS, withManagerRole } from '../site/security/viewer.ts';
import { addLanguageFolders } from '../site/setup/language-folders.ts';
import type { Site } from '../site/site.ts';
import type { Store } from '../store/store.ts';
import type { Config } from './config.ts';

/** The model that profiles and definitions are laid over. Only an empty store has a choice. */
export function baseModelOf(store: Store, { volto }: Config, warn: Warn): ModelDefinition {
  const { definition } = store.model;
  if (!volto || definition.volto) return definition;
  if (!store.itemByPath('/')) return voltoModel();
  warn('--volto only shapes a new site. This one exists already, and keeps its content types.');
  return definition;
}

/** A multilingual Volto looks for each language in a folder of that name, such as `/de`. */
export async function giveLanguagesFolders(site: Site, warn: Warn): Promise<void> {
  const { definition, settings } = site.store.model;
  const languages = settings.languages ?? [];
  if (!definition.volto || mirrorOf(site.store) || languages.length < 2) return;
  try {
    await site.edit(withManagerRole(ANONYMOUS), (edit) => addLanguageFolders(edit, languages));
  } catch (error) {
    // The item that is in the way can only be renamed once the server runs.
    if (!(error instanceof DexgateError) || error.code !== 'BAD_INPUT') throw error;
    warn(error.message);
  }
}
