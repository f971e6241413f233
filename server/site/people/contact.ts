// The contact form: a visitor's message, mailed to the one address that the operator has chosen.
import { z } from 'zod';
import { DexgateError, messageOf, refuseFaults } from '../../../schema/errors.ts';
import { VIEW } from '../../../schema/permissions.ts';
import type { Session } from '../session.ts';
import { siteTitle } from '../settings.ts';
import { requireMail } from './accounts.ts';
import { sendMail } from './mail.ts';

export interface ContactMessage {
  /** The visitor's address. */
  from: string;
  message: string;
  name?: string | null;
  subject?: string | null;
}

const atMost = (length: number) =>
  z.string().trim().max(length, `It may have ${length} characters at most.`);

/** These go into headers. */
const line = atMost(200)
  .transform((text) => text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').trim())
  .nullish();

const messageShape = z.object({
  from: atMost(254).regex(
    /^[\p{L}\p{N}.!#$%&'*+/=?^_`{|}~-]+@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+$/u,
    'Give one email address.',
  ),
  message: atMost(20_000).min(1, 'The message is empty.'),
  name: line,
  subject: line,
});

function accepted(input: ContactMessage): ContactMessage {
  const { data, error } = messageShape.safeParse(input);
  refuseFaults(error?.issues.map(({ path, message }) => ({ field: path.join(), message })) ?? []);
  return data ?? input;
}

export async function sendContactMessage(session: Session, input: ContactMessage): Promise<void> {
  const { services, address } = session;
  const gate = session.gate();
  gate.require(VIEW);
  const { from, message, name, subject } = accepted(input);
  const mail = requireMail(session);
  const limits: [string, number][] = [
    [`contact address ${address}`, 5],
    [`contact sender ${from.toLowerCase()}`, 5],
    ['contact', 50],
  ];
  services.throttle.check(limits);
  services.throttle.count(limits);
  const sender = name ? `${name} <${from}>` : from;
  const about = `Sent through the contact form of ${siteTitle(gate)} by ${sender}. The address is not verified.`;
  await sendMail(mail, {
    to: mail.contact ?? /<([^<>]+)>\s*$/.exec(mail.from)?.[1] ?? mail.from,
    replyTo: { name: name ?? '', address: from },
    subject: subject || 'A message from the contact form',
    // Ours comes first, so that the visitor's words cannot pass for it.
    text: `${about}\n\n${message}`,
  }).catch((error: unknown) => {
    services.warn(`A message from the contact form could not be sent: ${messageOf(error)}`);
    throw new DexgateError('UNAVAILABLE', 'The message could not be sent. Try again later.', {
      status: 502,
    });
  });
}
