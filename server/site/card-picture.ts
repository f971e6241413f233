// Which picture stands for an item in a listing, a teaser or a social network.
import type { TypeField } from '../../schema/content-type.ts';
import { type FileSource, isStoredFile, type StoredFile } from '../../schema/fields/file.ts';
import { traitsOf } from '../../schema/fields/index.ts';
import type { FieldView } from '../../schema/fields/kind.ts';
import { textOf } from '../../schema/json.ts';
import type { Item } from '../store/records.ts';
import type { Gate } from './gate.ts';

const LINK_FIELD = 'preview_image_link';

/** In Volto's order. */
export const CARD_FIELDS = [LINK_FIELD, 'preview_image', 'image'];

export interface ItemPicture {
  /** The item that holds the file, which for a preview link is the link's target. */
  item: Item;
  field: TypeField;
  file: StoredFile;
}

function ownPicture(gate: Gate, item: Item, field: TypeField | undefined): ItemPicture | undefined {
  const { isFile, isPicture } = field ? traitsOf(field) : {};
  const file = field && isFile && isPicture && gate.value(item, field.name);
  return field && isStoredFile(file) ? { item, field, file } : undefined;
}

const ownPictures = (gate: Gate, item: Item): ItemPicture[] =>
  [...gate.typeOf(item).fields.values()].flatMap((field) => ownPicture(gate, item, field) ?? []);

function linkedPicture(gate: Gate, item: Item): ItemPicture | undefined {
  const uid = textOf(gate.value(item, LINK_FIELD));
  const linked = uid && gate.referenced(uid);
  return linked ? ownPictures(gate, linked)[0] : undefined;
}

/** All that the viewer may see, by the name of the item's field. */
export function picturesOf(gate: Gate, item: Item): Map<string, ItemPicture> {
  const pictures = new Map(ownPictures(gate, item).map((one) => [one.field.name, one]));
  const linked = linkedPicture(gate, item);
  return linked ? pictures.set(LINK_FIELD, linked) : pictures;
}

/** A `Presenter`, which cannot be named here since it imports this file. */
interface Viewing {
  gate: Gate;
  view(item: Item, field: TypeField): FieldView;
}

/** The picture in the first of `fields` that has one with its bytes. */
export function cardPicture(
  presenter: Viewing,
  item: Item,
  fields: readonly string[] = CARD_FIELDS,
): FileSource | undefined {
  const { gate } = presenter;
  for (const name of fields) {
    const found =
      name === LINK_FIELD
        ? linkedPicture(gate, item)
        : ownPicture(gate, item, gate.typeOf(item).fields.get(name));
    if (found?.file.$blob)
      return { file: found.file, view: presenter.view(found.item, found.field) };
  }
  return undefined;
}
