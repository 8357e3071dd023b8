import { dirname } from 'node:path';
import { changedMeanwhile } from '../changes/disk.ts';
import { planInverse } from '../changes/inverse.ts';
import { identityOf, type Plan } from '../changes/plan.ts';
import type { Planner } from '../changes/planner.ts';
import { sha256 } from '../platform/file-content.ts';
import { below, nearestFolder } from '../platform/paths.ts';
import type { Wish } from './queue.ts';
import { readSlot, withOptions, type OptionsSlot } from './steam-file.ts';

export const LAUNCH_OPTIONS_KIND = 'launch-options';

export interface Intent {
  slot: OptionsSlot;
  before: string;
  after: string;
}

/**
 * Plans the edit of Steam's file. That file holds much else that changes, so for an undo the bytes
 * of `undone` go back only if nothing has been written since; otherwise just the value does.
 */
export function planOptions(
  planner: Planner,
  { slot, options, replaces, summary }: Wish,
  now: Date,
  undone?: Plan,
): Plan {
  const root = nearestFolder(undone?.targets[0]?.root ?? dirname(slot.file));
  const label = `Steam settings of ${slot.account.name}`;
  const draft = planner.draft({ id: 'steam', label, root, caseless: false, ofLauncher: true });
  const path = draft.view.resolve(below(root, slot.file) ?? '');
  const before = draft.view.read(path);
  const { bytes, options: current } = readSlot(slot);
  if (before && identityOf(before) !== sha256(bytes)) throw changedMeanwhile(slot.file);
  if (current === options) return planner.finish({ kind: LAUNCH_OPTIONS_KIND, summary });

  if (replaces !== undefined && replaces !== current) {
    const message = `The launch options had been changed to “${current}” outside Deckhand. Undo brings those back.`;
    planner.notices.push({ level: 'warning', message });
  }

  const details = {
    kind: LAUNCH_OPTIONS_KIND,
    summary,
    edits: [{ label: 'Launch options', before: current, after: options }],
    intent: { slot, before: current, after: options } satisfies Intent,
  };
  if (
    undone?.operations.some(
      (operation) => operation.path === path && identityOf(operation.after) === identityOf(before),
    )
  ) {
    planInverse(draft, undone.operations, undefined);
    return planner.finish(details);
  }

  const edited = withOptions(slot, bytes, options);
  const hash = sha256(edited);
  const mode = before?.kind === 'file' ? before.mode : 0o644;
  draft.put({
    path,
    before,
    after: { kind: 'file', hash, size: edited.length, mode, mtimeMs: now.getTime() },
  });
  return planner.finish({
    ...details,
    incoming: { [hash]: { base64: edited.toString('base64') } },
  });
}
