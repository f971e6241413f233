// Plate keeps its editors' discussions and suggestions in the block itself. Readers get neither.
import { isObject, type Json, type JsonObject } from '../json.ts';

const MARK = /^(comment|suggestion)($|_|Transient$)/;

/** Text or a paragraph that someone has proposed, and nobody has accepted yet. */
const isProposed = (node: Json): boolean =>
  isObject(node) &&
  Object.entries(node).some(
    ([key, mark]) => MARK.test(key) && isObject(mark) && mark.type === 'insert',
  );

function accepted(nodes: Json[]): Json[] {
  return nodes
    .filter((node) => !isProposed(node))
    .map((node) => {
      if (!isObject(node)) return node;
      const plain = Object.fromEntries(Object.entries(node).filter(([key]) => !MARK.test(key)));
      if (!Array.isArray(node.children)) return plain;
      const children = accepted(node.children);
      // Slate needs every element to have a child.
      return { ...plain, children: children.length > 0 ? children : [{ text: '' }] };
    });
}

export const isPlate = ({ '@type': type, value, discussions }: JsonObject): boolean =>
  type === 'plate' ||
  type === '__somersault__' ||
  (Array.isArray(value) && discussions !== undefined);

const holdsPlate = (value: Json): boolean =>
  typeof value === 'object' &&
  value !== null &&
  ((isObject(value) && isPlate(value)) || Object.values(value).some(holdsPlate));

function stripped(value: Json): Json {
  if (Array.isArray(value)) return value.map(stripped);
  if (!isObject(value)) return value;
  const { discussions: _, users: __, ...others } = value;
  const kept = isPlate(value)
    ? { ...others, ...(Array.isArray(value.value) && { value: accepted(value.value) }) }
    : value;
  return Object.fromEntries(Object.entries(kept).map(([key, entry]) => [key, stripped(entry)]));
}

// Stored values are shared between requests and never change, so each is looked through once.
const known = new WeakMap<object, Json>();

/** The very same value if it holds no Plate block. */
export function withoutRemarks(value: Json): Json {
  if (typeof value !== 'object' || value === null) return value;
  const result = known.get(value) ?? (holdsPlate(value) ? stripped(value) : value);
  known.set(value, result);
  return result;
}
