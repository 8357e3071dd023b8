import { createORPCClient, ORPCError } from '@orpc/client';
import type { Client, ErrorCode, Failure } from './index.ts';

export type Post = (route: string, input: unknown) => Promise<{ status: number; body: unknown }>;

/**
 * A typed client over any transport. Every call is a POST to the procedure's path, so a client
 * needs the contract's types only, and loads none of its schemas.
 */
export function createClient(post: Post): Client {
  return createORPCClient({
    async call(path, input) {
      const { status, body } = await post(`/api/${path.join('/')}`, input ?? {});
      if (status >= 400) throw errorFromBody(body);
      return body;
    },
  });
}

export function errorFromBody(body: unknown): Error {
  const { code, message, data } = (body ?? {}) as Partial<ORPCError<string, unknown>>;
  return new ORPCError(code ?? 'INTERNAL_SERVER_ERROR', { message, data });
}

/** What a rejected call means, ready to show. */
export function failureOf(error: unknown): Failure {
  const { code, message, data } = error as Partial<ORPCError<ErrorCode, Partial<Failure>>>;
  return {
    code: code ?? 'INTERNAL_SERVER_ERROR',
    message: message ?? String(error),
    fix: data?.fix ?? 'Try again.',
    file: data?.file,
  };
}
