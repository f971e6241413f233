import { logoUrl, menuTypes, siteLanguages, siteTitle } from '../../site/settings.ts';
import type { Resolvers } from '../resolvers.generated.ts';

export const settingsResolvers: Resolvers = {
  Query: { _site: (_, _args, { gate }) => gate.model.settings },
  _SiteSettings: {
    title: (_, _args, { gate }) => siteTitle(gate),
    logo: (_, _args, { presenter }) => logoUrl(presenter.gate, presenter.siteUrl),
    languages: (_, _args, { gate }) => siteLanguages(gate),
    defaultLanguage: (_, _args, { gate }) => siteLanguages(gate)[0],
    menuTypes: (_, _args, { gate }) => menuTypes(gate),
  },
};
