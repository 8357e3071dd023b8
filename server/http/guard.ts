import type { MiddlewareHandler } from 'hono';
import { Problem } from '../platform/problem.ts';

const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
const FORWARDING_HEADERS = ['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip'];

function refusal(header: (name: string) => string | undefined): string | undefined {
  const host = header('host') ?? '';
  const origin = header('origin');
  // A hostile site can point its own name at this machine, but cannot change the Host that is sent.
  if (!LOOPBACK_HOST.test(host)) return 'Deckhand answers only at this machine’s own address.';
  if (FORWARDING_HEADERS.some(header)) return 'Deckhand does not answer forwarded requests.';

  const embedded =
    header('sec-fetch-mode') !== 'navigate' && /-site$/.test(header('sec-fetch-site') ?? '');
  const foreign = embedded || (origin !== undefined && origin !== `http://${host}`);
  return foreign ? 'Other web pages may not call Deckhand.' : undefined;
}

/** Access to Deckhand is access to the account, so no web page but its own may call it. */
export const sameMachineOnly: MiddlewareHandler = (context, next) => {
  const cause = refusal((name) => context.req.header(name));
  if (cause)
    throw new Problem(
      'FORBIDDEN',
      cause,
      'Open the address that Deckhand printed when it started.',
    );
  return next();
};
