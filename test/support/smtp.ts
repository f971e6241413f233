import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { cleanUps } from './files.ts';

export const inbox = [];
const smtp = new SMTPServer({
  authOptional: true,
  disabledCommands: ['STARTTLS'],
  onRcptTo: ({ address }, _, done) =>
    done(address.startsWith('bounce') ? new Error('No such mailbox') : null),
  onData: (stream, { envelope }, done) =>
    text(stream).then((body) => {
      inbox.push({
        to: envelope.rcptTo.map(({ address }) => address),
        body: body.replaceAll('=\r\n', ''),
      });
      done();
    }),
});
await once(smtp.listen(0, '127.0.0.1'), 'listening');
cleanUps.push(() => new Promise((done) => smtp.close(done)));

export const smtpUrl = `smtp://127.0.0.1:${smtp.server.address().port}`;
