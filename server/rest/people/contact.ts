// `@email-notification`.
import { z } from 'zod';
import { sendContactMessage } from '../../site/people/contact.ts';
import { bodyAs, noContent, type Reply, type SiteRequest } from '../request.ts';

const messageShape = z.object({
  from: z.string(),
  message: z.string(),
  name: z.string().nullish(),
  subject: z.string().nullish(),
});

export async function emailNotification(request: SiteRequest): Promise<Reply> {
  await sendContactMessage(request.session, await bodyAs(request, messageShape));
  return noContent();
}
