import { EventEmitter, once } from 'node:events';
import { SMTPServer } from 'smtp-server';

function unquoted(text: string) {
  const bytes = text
    .replaceAll('=\r\n', '')
    .replace(/=([0-9A-F]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  return Buffer.from(bytes, 'latin1').toString();
}

/** Reads the plain-text mail that Legajo sends. */
function parse(raw: string) {
  const end = raw.indexOf('\r\n\r\n');
  const head = raw.slice(0, end).replace(/\r\n(?=[ \t])/g, '');
  const header = (name) => new RegExp(`^${name}: (.*)`, 'm').exec(head)[1];
  const body = raw.slice(end + 4);
  const isQuoted = header('Content-Transfer-Encoding') === 'quoted-printable';
  const text = (isQuoted ? unquoted(body) : body).replaceAll('\r\n', '\n');
  const subject = header('Subject').replace(/=\?UTF-8\?Q\?(.*?)\?= ?/g, (_, word) =>
    unquoted(word.replaceAll('_', ' ')),
  );
  return { head, subject, text, link: /https?:\/\/\S+/.exec(text)?.[0] };
}

/** A mail server on loopback for the file. `url` is for `SMTP_URL`, once `beforeAll` has run. */
export function mailboxPerFile() {
  const arrivals = new EventEmitter();
  const mailbox = {
    url: '',
    unread: [],
    /** While this is set, mail is turned away with it. */
    refusal: undefined,
    async next() {
      if (mailbox.unread.length === 0) await once(arrivals, 'mail');
      return mailbox.unread.shift();
    },
  };

  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      const raw = Buffer.concat(await stream.toArray()).toString();
      if (mailbox.refusal) return done(new Error(mailbox.refusal));
      done();
      mailbox.unread.push({
        to: envelope.rcptTo.map(({ address }) => address).join(),
        ...parse(raw),
      });
      arrivals.emit('mail');
    },
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    mailbox.url = `smtp://127.0.0.1:${server.server.address().port}`;
  });
  afterAll(() => new Promise((resolve) => server.close(resolve)));
  return mailbox;
}
