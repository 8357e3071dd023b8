import type { Notice } from '@deckhand/contract';
import { listed } from '@deckhand/contract/wording';
import type { Draft, Edit } from './draft.ts';
import { examine } from './findings.ts';
import { fileClaim, identityOf, isLeaf, touchesDisk, type Claim, type Operation } from './plan.ts';
import { noticesFor } from './notices.ts';
import { decide, editsOf, type Decision } from './decide.ts';

/**
 * Plans the undo of one target's operations. A path that is still as the change left it goes back
 * exactly. A claimed path that has moved on goes through the rules, so that a game's newer file is
 * never replaced by an older original.
 */
export function planInverse(
  draft: Draft,
  operations: readonly Operation[],
  build: string | undefined,
): Notice[] {
  const edits: Edit[] = [];
  const decisions: Decision[] = [];
  const madeFolders = operations.some(({ claim }) => claim) ? draft.claimedFolders() : [];
  const overwritten: string[] = [];

  for (const operation of operations) {
    const { after, claim } = operation;
    const before = operation.discards ? null : operation.before;
    const path = touchesDisk(operation) ? draft.view.resolve(operation.path) : operation.path;
    const current = draft.claims.get(path);

    if (after?.kind === 'folder') madeFolders.push(path);
    if (before?.kind === 'folder') {
      edits.push({ path, before: null, after: before, claim: claim?.before ?? undefined });
    }
    const aboutFolder = [claim?.before, claim?.after].every(
      (side) => !side || side.kind === 'folder',
    );
    if (touchesDisk(operation) && !isLeaf(before) && !isLeaf(after) && aboutFolder) continue;

    const finding = examine(draft.view, path, current, build);
    const { entry } = finding;
    const wanted = isLeaf(before) ? before : null;
    const asLeft = !touchesDisk(operation) || identityOf(entry) === identityOf(after);

    if (claim && !(asLeft && sameClaim(current, claim.after))) {
      const decision = decide(finding, fileClaim(claim.before)?.placed, build);
      if (!asLeft && finding.found === 'foreign' && decision.edit) overwritten.push(path);
      decisions.push(decision);
    } else if (!touchesDisk(operation)) {
      edits.push({ path, before: null, after: null, claim: claim?.before });
    } else if (asLeft || identityOf(entry) !== identityOf(wanted)) {
      if (entry?.kind === 'folder' && wanted === null) continue;
      if (!asLeft && isLeaf(entry)) overwritten.push(path);
      const restored = claim?.before?.kind === 'folder' ? null : claim?.before;
      edits.push({ path, before: entry, after: wanted, claim: restored });
    }
  }

  draft.plan([...edits, ...editsOf(decisions)], madeFolders);

  const notices = noticesFor(decisions);
  if (overwritten.length > 0) {
    const message = `Changed since then, so the newer version is set aside and Undo brings it back: ${listed(overwritten)}.`;
    notices.push({ level: 'warning', message });
  }
  return notices;
}

/** Stamps do not count: they change whenever the same content is placed again. */
function sameClaim(a: Claim | undefined, b: Claim | null): boolean {
  if (a?.kind !== 'file' || b?.kind !== 'file')
    return JSON.stringify(a ?? null) === JSON.stringify(b);
  return (
    a.placed.hash === b.placed.hash &&
    identityOf(a.original ?? null) === identityOf(b.original ?? null) &&
    JSON.stringify(a.shelf) === JSON.stringify(b.shelf)
  );
}
