import type { User } from '../../store/records.ts';

export interface MailSettings {
  /** Such as `smtps://user:password@mail.example.org`. */
  smtpUrl: string;
  from: string;
  /** Who gets the messages of the contact form. Default: the address in `from`. */
  contact?: string;
  /** A frontend with a page at `/passwordreset/<token>`, as Volto has. Default: the site's setting. */
  frontendUrl?: string;
}

export const RESET_HOURS = 24;

// A link comes from the settings alone: a request's Host header could name anyone's server.
function resetText({ id, login }: User, token: string, frontendUrl: string | undefined): string {
  const link =
    frontendUrl &&
    `${frontendUrl.replace(/\/+$/, '')}/passwordreset/${token}?userid=${encodeURIComponent(id)}`;
  return [
    `Someone asked to set the password of the account ${login}.`,
    link
      ? `Choose a password here:\n${link}`
      : `Enter this reset token together with the new password:\n${token}`,
    `It works once, within ${RESET_HOURS} hours. If you did not ask, ignore this mail.`,
  ].join('\n\n');
}

export interface Mail {
  /** One address. */
  to: string;
  replyTo?: { name: string; address: string };
  subject: string;
  text: string;
}

export async function sendMail(
  { smtpUrl, from }: MailSettings,
  { to, replyTo, subject, text }: Mail,
): Promise<void> {
  const { createTransport } = await import('nodemailer');
  const transport = createTransport(smtpUrl);
  try {
    // As an object, so that a comma in a stored address cannot add a recipient.
    await transport.sendMail({ from, to: { name: '', address: to }, replyTo, subject, text });
  } finally {
    transport.close();
  }
}

export const mailResetToken = (settings: MailSettings, user: User, token: string): Promise<void> =>
  sendMail(settings, {
    to: user.email ?? '',
    subject: 'Set your password',
    text: resetText(user, token, settings.frontendUrl),
  });
