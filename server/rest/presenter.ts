// Shows values in their REST form, which add-ons may change.
import type { TypeField } from '../../schema/content-type.ts';
import type { Json, JsonObject } from '../../schema/json.ts';
import { Content } from '../site/addons/content.ts';
import type { Addon, Serializer } from '../site/addons/definition.ts';
import { SiteReader } from '../site/addons/reader.ts';
import { fits } from '../site/addons/write-hooks.ts';
import { Presenter } from '../site/presenter.ts';
import type { Item } from '../store/records.ts';

type Form = Parameters<Serializer['serialize']>[3];

export class RestPresenter extends Presenter {
  readonly addons: readonly Addon[];

  constructor(addons: readonly Addon[], ...rest: ConstructorParameters<typeof Presenter>) {
    super(...rest);
    this.addons = addons;
  }

  serializeField(item: Item, field: TypeField, value: Json): Json {
    let result = value;
    for (const addon of this.addons)
      for (const one of addon.fieldSerializers ?? [])
        if (fits(one, item.portalType, field))
          result = one.serialize(result, new Content(this, item), this.#readerFor(addon));
    return result;
  }

  serializeItem(item: Item, form: Form, json: JsonObject): JsonObject {
    let result = json;
    for (const addon of this.addons)
      for (const one of addon.serializers ?? [])
        if ((one.portalType ?? item.portalType) === item.portalType)
          result = one.serialize(result, new Content(this, item), this.#readerFor(addon), form);
    return result;
  }

  #readerFor(addon: Addon): SiteReader {
    return new SiteReader(this.gate, this.siteUrl, addon);
  }
}
