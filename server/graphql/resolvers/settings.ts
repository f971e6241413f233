import { logoUrl, menuTypes, siteLanguages, siteTitle } from '../../site/settings.ts';
import { changeSettings } from '../../site/setup/change-settings.ts';
import { mutate } from '../context.ts';
import { given } from '../inputs.ts';
import type { Resolvers } from '../resolvers.generated.ts';

export const settingsResolvers: Resolvers = {
  Query: { _site: (_, _args, { gate }) => gate.model.settings },
  Mutation: {
    async changeSettings(_, { input }, context) {
      // A literal in a document has no prototype, so it would never equal the stored value.
      const { title, logo, menuTypes, ...others } = structuredClone(input);
      await mutate(context, (edit) =>
        changeSettings(edit, { ...given(others), title, logo, menuTypes }),
      );
      return context.gate.model.settings;
    },
  },
  _SiteSettings: {
    selfRegistration: (_, _args, { session }) => session.isOpenToRegister,
    title: (_, _args, { gate }) => siteTitle(gate),
    logo: (_, _args, { presenter }) => logoUrl(presenter.gate, presenter.siteUrl),
    languages: (_, _args, { gate }) => siteLanguages(gate),
    defaultLanguage: (_, _args, { gate }) => siteLanguages(gate)[0],
    menuTypes: (_, _args, { gate }) => menuTypes(gate),
  },
};
