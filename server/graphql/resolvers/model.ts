import { itemOf } from '../../../schema/fields/list.ts';
import type { PlannedType } from '../../../schema/graphql/plan.ts';
import type { ModelField, Resolvers } from '../resolvers.generated.ts';

function fieldsOf({ contentType, fields }: PlannedType): ModelField[] {
  return [...contentType.fields.values()]
    .filter((field) => !field.implicit)
    .map((field) => ({
      ...field,
      graphqlName: field.core
        ? field.name.replace(/^id$/, 'shortName')
        : fields.find((entry) => entry.field === field)?.name,
      required: field.required ?? false,
      fieldset: field.fieldset ?? 'default',
      omitted: field.omitted ?? false,
      mode: field.mode ?? 'input',
      primary: field.primary ?? false,
      // What a protected field may hold is protected too.
      terms: field.guard ? undefined : (field.terms ?? itemOf(field).terms),
      inferred: field.inferred !== undefined,
    }));
}

export const modelResolvers: Resolvers = {
  ContentModel: {
    type: ({ types }, { portalType }) =>
      types.find(({ contentType }) => contentType.portalType === portalType) ?? null,
    scales: (_plan, _, { gate }) => gate.model.settings.scales,
  },
  ModelType: {
    portalType: ({ contentType }) => contentType.portalType,
    graphqlName: ({ name }) => name,
    title: ({ contentType }) => contentType.title,
    description: ({ contentType }) => contentType.description ?? null,
    folderish: ({ contentType }) => contentType.folderish,
    allowedContentTypes: ({ contentType }, _, { gate }) =>
      gate.model.allowedIn(contentType).map((type) => type.portalType),
    behaviors: ({ contentType }) => [...contentType.behaviors.keys()],
    fields: fieldsOf,
    fieldsets: (type) =>
      type.contentType.fieldsets.map(({ id, ...rest }) => ({
        ...rest,
        name: id,
        fields: fieldsOf(type).filter((field) => field.fieldset === id),
      })),
    workflow({ contentType }, _, { gate }) {
      const workflow = gate.model.workflowFor(contentType.portalType);
      if (!workflow) return null;
      const states = Object.entries(workflow.states).map(([token, { title }]) => ({
        token,
        title,
      }));
      return {
        name: workflow.id,
        title: workflow.title,
        initialState: workflow.initialState,
        states,
      };
    },
  },
};
