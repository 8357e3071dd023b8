import type { Failure } from '@deckhand/contract';
import { failureOf } from '@deckhand/contract/client';

export interface Toast {
  tone: 'good' | 'info' | 'danger';
  text: string;
  detail?: string;
  action?: { label: string; run(): void };
}

const SHOWN_MS = 6000;
const SHOWN_WITH_ACTION_MS = 15_000;

let nextId = 0;

export const toasts = $state({ shown: [] as (Toast & { id: number })[] });

export function dismiss(id: number): void {
  toasts.shown = toasts.shown.filter((each) => each.id !== id);
}

/** News replaces older news, so that Undo always means the last thing done. Errors stay until read. */
export function toast(news: Toast): void {
  const id = nextId++;
  const errors = toasts.shown.filter(({ tone, text }) => tone === 'danger' && text !== news.text);
  toasts.shown = [...errors.slice(-1), { ...news, id }];
  if (news.tone !== 'danger')
    setTimeout(() => dismiss(id), news.action ? SHOWN_WITH_ACTION_MS : SHOWN_MS);
}

/** An upload's place on the server means nothing to the user; its name does. */
export function explained(error: unknown): Failure {
  const failure = failureOf(error);
  return { ...failure, message: failure.message.replace(/\/.*\/uploads\/[\da-f-]{36}\//, '') };
}

export function showFailure(error: unknown, action?: Toast['action']): void {
  const { code, message, fix } = explained(error);
  toast(
    code === 'CANCELLED'
      ? { tone: 'info', text: message }
      : { tone: 'danger', text: message, detail: fix, action },
  );
}

/** Waits for a call, and shows its failure. Undefined if it failed. */
export async function attempt<Result>(
  call: Promise<Result>,
  done?: string,
): Promise<Result | undefined> {
  try {
    const result = await call;
    if (done) toast({ tone: 'good', text: done });
    return result;
  } catch (error) {
    showFailure(error);
    return undefined;
  }
}
