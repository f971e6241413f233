import '@plone/volto/config';
// The RAZZLE_* variables of the running server, which the browser gets too. A change needs no build.
import { runtimeConfig } from '@plone/volto/runtime_config';

export default function applyConfig(config) {
  const languages = (runtimeConfig.RAZZLE_LANGUAGES || 'en').split(',').map((code) => code.trim());
  Object.assign(config.settings, {
    supportedLanguages: languages,
    defaultLanguage: languages[0],
    isMultilingual: languages.length > 1,
    showSelfRegistration: runtimeConfig.RAZZLE_SELF_REGISTRATION === 'true',
  });
  return config;
}
