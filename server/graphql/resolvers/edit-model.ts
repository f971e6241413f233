import type { TypeDefinition } from '../../../schema/definitions.ts';
import { missing } from '../../../schema/errors.ts';
import { type PlannedType, planSchema } from '../../../schema/graphql/plan.ts';
import type { Model } from '../../../schema/model.ts';
import type { Edit } from '../../site/edit.ts';
import {
  addField,
  type FieldSettings,
  removeField,
  removeFieldset,
  saveFieldset,
  updateField,
} from '../../site/types/change-fields.ts';
import {
  applySettings,
  changeType,
  createType,
  removeType,
  type TypeSettings,
} from '../../site/types/change-type.ts';
import { type Context, mutate } from '../context.ts';
import { given, plain, switchesOf } from '../inputs.ts';
import type { ModelFieldInput, ModelTypeInput, MutationResolvers } from '../resolvers.generated.ts';

function planned({ gate }: Context, portalType: string): PlannedType {
  const type = planSchema(gate.model).types.find(
    ({ contentType }) => contentType.portalType === portalType,
  );
  if (!type) throw missing(`Type "${portalType}" could not be found.`);
  return type;
}

async function change(
  context: Context,
  portalType: string,
  work: (model: Model, type: TypeDefinition, edit: Edit) => unknown,
): Promise<PlannedType> {
  await mutate(context, (edit) =>
    changeType(edit, portalType, (type) => work(edit.gate.model, type, edit)),
  );
  return planned(context, portalType);
}

const typeSettings = ({ behaviors, ...rest }: ModelTypeInput): TypeSettings => ({
  ...given(rest),
  behaviors: switchesOf(behaviors),
});

const fieldSettings = ({
  terms,
  itemKind,
  default: value,
  ...rest
}: ModelFieldInput): FieldSettings => ({
  ...rest,
  itemKind: itemKind ?? undefined,
  terms: terms === null ? null : terms?.map((token) => ({ token, title: token })),
  default: plain({ value }).value,
});

export const modelMutations: MutationResolvers = {
  addType: async (_, { title, portalType, input }, context) =>
    planned(
      context,
      await mutate(context, (edit) =>
        createType(edit, { ...typeSettings(input), title, portalType: portalType ?? undefined }),
      ),
    ),
  changeType: (_, { portalType, input }, context) =>
    change(context, portalType, (_model, type, edit) =>
      applySettings(edit, type, typeSettings(input)),
    ),
  removeType: (_, { portalType }, context) =>
    mutate(context, (edit) => removeType(edit, portalType)).then(() => true),
  addField: (_, { portalType, name, kind, input }, context) =>
    change(context, portalType, (model, type) =>
      addField(model, type, name, { ...fieldSettings(input), kind }),
    ),
  changeField: (_, { portalType, name, kind, input }, context) =>
    change(context, portalType, (model, type) =>
      updateField(model, type, name, { ...fieldSettings(input), kind: kind ?? undefined }),
    ),
  removeField: (_, { portalType, name }, context) =>
    change(context, portalType, (model, type) => removeField(model, type, name)),
  saveFieldset: (_, { portalType, name, ...settings }, context) =>
    change(context, portalType, (model, type) => saveFieldset(model, type, name, given(settings))),
  removeFieldset: (_, { portalType, name }, context) =>
    change(context, portalType, (_model, type) => removeFieldset(type, name)),
};
