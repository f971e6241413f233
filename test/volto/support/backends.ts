import { asAdmin, PLONE_ADMIN, startPlone } from '../../e2e/support/plone.ts';
import { cleanUps } from '../../support/files.ts';
import { ADMIN, basic, startSite } from '../../support/site.ts';
import { smtpUrl } from '../../support/smtp.ts';

export const onPlone = process.env.DEXGATE_TEST_BACKEND === 'plone';

export interface SiteOptions {
  /** More than one makes Volto, and Plone, multilingual. The first is the default. */
  languages?: string[];
  selfRegistration?: boolean;
  /** More of Dexgate's configuration. */
  config?: object;
}

const FROM = 'site@example.org';

async function startDexgate(publicUrl: string, options: SiteOptions) {
  const { languages, selfRegistration, config } = options;
  const { url } = await startSite(undefined, {
    volto: true,
    publicUrl,
    selfRegistration,
    mail: { smtpUrl, from: FROM, frontendUrl: publicUrl },
    settings: languages && { languages, defaultLanguage: languages[0] },
    ...config,
  });
  return { url, admin: ADMIN };
}

async function startPloneSite(publicUrl: string, { languages, selfRegistration }: SiteOptions) {
  const plone = await startPlone();
  cleanUps.push(plone.stop);
  const url = await plone.createSite('volto');
  const configure = (panel, values) => asAdmin('PATCH', `${url}/@controlpanels/${panel}`, values);
  await configure('mail', {
    smtp_host: '127.0.0.1',
    smtp_port: Number(new URL(smtpUrl).port),
    email_from_name: 'Test site',
    email_from_address: FROM,
  });
  await asAdmin('PATCH', `${url}/@registry`, { 'volto.frontend_domain': publicUrl });
  if (selfRegistration) await configure('security', { enable_self_reg: true });
  if (languages) {
    await configure('language', { available_languages: languages, default_language: languages[0] });
    if (languages.length > 1)
      await asAdmin('POST', `${url}/@addons/plone.app.multilingual/install`);
  }
  return { url, admin: basic(PLONE_ADMIN.username, PLONE_ADMIN.password) };
}

/** An empty site with Volto's model, which sends its mail to `inbox` in test/support/smtp.ts. */
export const startBackend = onPlone ? startPloneSite : startDexgate;
