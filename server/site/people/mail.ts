import type { User } from '../../store/records.ts';

export interface MailSettings {
  /** Such as `smtps://user:password@mail.example.org`. */
  smtpUrl: string;
  from: string;
  /** A frontend with a page at `/passwordreset/<token>`, as Volto has. */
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

export async function mailResetToken(
  { smtpUrl, from, frontendUrl }: MailSettings,
  user: User,
  token: string,
): Promise<void> {
  const { createTransport } = await import('nodemailer');
  const transport = createTransport(smtpUrl);
  try {
    // As an object, so that a comma in a stored address cannot add a recipient.
    const to = { name: '', address: user.email ?? '' };
    await transport.sendMail({
      from,
      to,
      subject: 'Set your password',
      text: resetText(user, token, frontendUrl),
    });
  } finally {
    transport.close();
  }
}
