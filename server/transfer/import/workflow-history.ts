// What an item's `workflow_history` tells of the workflows that have governed it.
import { parseMoment } from '../../../schema/dates.ts';
import { asObject, isObject, type Json, type JsonObject, textOf } from '../../../schema/json.ts';

export interface LastStep {
  workflow: string;
  /** None if the workflow keeps its state under another name than `review_state`. */
  state: string | undefined;
  time: number;
  step: JsonObject;
}

/** One for each workflow, the latest first. A history keeps those that the item has left. */
export function lastSteps(history: Json | undefined): LastStep[] {
  return Object.entries(asObject(history))
    .flatMap(([workflow, steps]) => {
      const step = Array.isArray(steps) ? steps.at(-1) : undefined;
      if (!isObject(step)) return [];
      const time = parseMoment(String(step.time)) ?? 0;
      return [{ workflow, state: textOf(step.review_state), time, step }];
    })
    .sort((a, b) => b.time - a.time);
}
