import type { ModelDefinition } from '../../schema/definitions.ts';
import type { Warn } from '../../schema/errors.ts';
import { voltoModel } from '../../schema/types/volto.ts';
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
