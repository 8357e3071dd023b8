import { readFileSync } from 'node:fs';
import type { ChangeOptions, GameFile, Original, OriginalView, Outcome } from '@deckhand/contract';
import { identityOf, type Entry } from '../changes/plan.ts';
import type { Planner } from '../changes/planner.ts';
import { noticesFor } from '../changes/notices.ts';
import { decide } from '../changes/reconcile.ts';
import { decodeText } from '../formats/text.ts';
import type { LibraryGame } from '../library/game.ts';
import { Problem } from '../platform/problem.ts';
import type { Work } from '../platform/work.ts';
import { choiceEditor } from './choices.ts';
import type { Deploy } from './context.ts';
import { examineFile } from './drift.ts';
import { performWithRecords } from './record-edits.ts';
import { sourceNames } from './wanted.ts';

const LARGEST_TEXT = 512_000;

const sizeOf = (entry: Entry) => (entry?.kind === 'file' ? entry.size : 0);

export async function listOriginals(deploy: Deploy, game: LibraryGame): Promise<Original[]> {
  const names = await sourceNames(deploy, game.id);
  const originals: Original[] = [];
  for (const [target, claims] of await deploy.engine.journal.ledger(game.id)) {
    for (const [path, claim] of claims) {
      if (claim.kind !== 'file' || !claim.original) continue;
      const replacedBy = names[claim.placed.source] ?? 'a removed mod';
      originals.push({ target, path, size: sizeOf(claim.original), replacedBy });
    }
  }
  return originals.sort((a, b) => (a.path < b.path ? -1 : 1));
}

function findOriginal(planner: Planner, game: LibraryGame, file: GameFile) {
  const claimed = examineFile(planner, game, file);
  const { original } = claimed.claim;
  if (original) return { ...claimed, original };
  throw new Problem(
    'NOT_FOUND',
    `No original of ${file.path} is kept.`,
    'Check the list of originals.',
  );
}

function textOf(entry: Entry, file: string | undefined): string | null {
  if (entry?.kind === 'link') return `A link to ${entry.to}\n`;
  if (entry?.kind !== 'file') return '';
  if (!file || entry.size > LARGEST_TEXT) return null;
  const text = decodeText(readFileSync(file));
  return /[^\P{Cc}\t\r\n\f]/u.test(text) ? null : text;
}

export async function viewOriginal(
  deploy: Deploy,
  game: LibraryGame,
  file: GameFile,
  work: Work,
): Promise<OriginalView> {
  const { engine } = deploy;
  const { original, finding, draft } = findOriginal(
    await engine.plannerFor(game.id, work),
    game,
    file,
  );
  await engine.stores.near(draft.view.target);
  const stored = (await engine.stores.all()).map((store) =>
    store.find(identityOf(original), sizeOf(original)),
  );

  const text = textOf(original, stored.find(Boolean)?.path);
  const current = textOf(finding.entry, draft.view.absolute(finding.path));
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
  const options = { timeout: 2000, headerOptions: FILE_HEADERS_ONLY };
  const diff =
    text === null || current === null
      ? null
      : createTwoFilesPatch('original', 'on disk', text, current, undefined, undefined, options);

  return {
    text,
    diff: diff ?? null,
    size: sizeOf(original),
    sizeOnDisk: finding.entry && sizeOf(finding.entry),
    identical: identityOf(original) === identityOf(finding.entry),
  };
}

export function restoreOriginal(
  deploy: Deploy,
  game: LibraryGame,
  input: ChangeOptions & GameFile,
  work: Work,
): Promise<Outcome> {
  async function plan(planner: Planner) {
    const { draft, finding } = findOriginal(planner, game, input);
    // Asked for by name, the kept original comes back even over a newer file.
    const found = finding.found === 'updated' ? 'edited' : finding.found;
    const decision = decide({ ...finding, found }, undefined, game.build);
    draft.plan(decision.edit ? [decision.edit] : []);
    planner.notices.push(...noticesFor([decision]));

    const file = { target: input.target, path: finding.path };
    return {
      summary: `Restore the original ${finding.path}`,
      edits: [(await choiceEditor(deploy, game))(file, { choice: 'hidden' })],
      names: await sourceNames(deploy, game.id),
    };
  }

  return performWithRecords(deploy, { game, options: input, plan }, work);
}
