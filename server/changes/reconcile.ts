import type { Notice } from '@deckhand/contract';
import { listed } from '@deckhand/contract/wording';
import type { Draft, Edit } from './draft.ts';
import { examine, isAccepted, type Finding } from './findings.ts';
import {
  fileClaim,
  identityOf,
  isLeaf,
  type Claim,
  type FileClaim,
  type Placement,
  type ShelvedEdit,
} from './plan.ts';
import { RULES, type Action, type Wanted } from './rules.ts';
import { placedEntry } from './seal.ts';

export interface Decision {
  finding: Finding;
  wanted: Placement | undefined;
  action: Action;
  edit: Edit | undefined;
}

/** Plans a whole target, so that it holds `wanted` and nothing else of ours. */
export function reconcile(
  draft: Draft,
  wanted: Iterable<{ path: string; placement: Placement }>,
  build: string | undefined,
): Decision[] {
  const { view } = draft;
  const { claims, respelled } = resolveClaims(draft);
  const placements = new Map<string, Placement>();
  for (const { path, placement } of wanted) placements.set(view.resolve(path), placement);

  const decisions: Decision[] = [];
  for (const [path, claim] of claims) {
    const placement = placements.get(path);
    if (claim.kind === 'shelf' && !placement) continue;
    const decision = decide(examine(view, path, claim, build), placement, build);
    if (!draft.claims.has(path)) decision.edit ??= { path, before: null, after: null, claim };
    decisions.push(decision);
  }
  for (const [path, placement] of placements) {
    if (!claims.has(path))
      decisions.push(decide(examine(view, path, undefined, build), placement, build));
  }

  draft.plan([...respelled, ...editsOf(decisions)], draft.claimedFolders());
  return decisions;
}

export function editsOf(decisions: readonly Decision[]): Edit[] {
  return decisions.flatMap((decision) => decision.edit ?? []);
}

/** An update can respell a folder, and the claims below it then move to the new spelling. */
function resolveClaims({ claims: recorded, view }: Draft) {
  const claims = new Map<string, Claim>();
  const respelled: Edit[] = [];
  for (const [path, claim] of recorded) {
    if (claim.kind === 'folder') continue;
    const resolved = claim.kind === 'file' ? view.resolve(path) : path;
    const moves = resolved !== path && !recorded.has(resolved);
    claims.set(moves ? resolved : path, claim);
    if (moves) respelled.push({ path, before: null, after: null, claim: null });
  }
  return { claims, respelled };
}

export function decide(
  finding: Finding,
  placement: Placement | undefined,
  build: string | undefined,
): Decision {
  const wanted = compare(fileClaim(finding.claim), placement);
  const action = wanted === 'same' && isAccepted(finding) ? 'leave' : RULES[finding.found][wanted];
  return { finding, wanted: placement, action, edit: editFor(action, finding, placement, build) };
}

function compare(claim: FileClaim | undefined, placement: Placement | undefined): Wanted {
  if (!placement) return 'nothing';
  if (claim?.placed.hash === placement.hash) return 'same';
  if (claim?.placed.source !== placement.source) return 'other';
  return placement.writeOnce ? 'same' : 'newer';
}

export function editFor(
  action: Action,
  finding: Finding,
  placement: Placement | undefined,
  build: string | undefined,
): Edit | undefined {
  const { path, entry, claim } = finding;
  const ours = fileClaim(claim);
  const shelf = action.startsWith('shelve') ? shelve(finding) : shelfOf(claim);
  const rest: Claim | null = shelf.length > 0 ? { kind: 'shelf', shelf } : null;
  const kept = { original: ours?.original, build: ours?.build };

  switch (action) {
    case 'leave':
      return ours && placement && refreshed(finding, ours, placement);
    case 'release':
      return { path, before: null, after: null, claim: rest };
    case 'withdraw':
    case 'shelve-and-withdraw':
      // A folder that someone made in our file's place is theirs.
      if (entry?.kind === 'folder') return { path, before: null, after: null, claim: rest };
      return { path, before: entry, after: ours?.original ?? null, claim: rest };
    case 'place':
    case 'shelve-and-place':
      return placement && place(finding, placement, kept, shelf);
    case 'cover':
      if (!placement || !isLeaf(entry)) return undefined;
      if (placement.discardsOriginal)
        return { ...place(finding, placement, {}, shelf), discards: true };
      return place(finding, placement, { original: entry, build }, shelf);
  }
}

function place(
  { path, entry }: Finding,
  placed: Placement,
  kept: Pick<FileClaim, 'original' | 'build'>,
  shelf: ShelvedEdit[],
): Edit {
  const claim: FileClaim = { kind: 'file', placed };
  if (kept.original) Object.assign(claim, kept);

  const returning = shelf.find(
    ({ source, base }) => source === placed.source && (placed.keepsEdits || base === placed.hash),
  );
  if (returning) claim.accepted = returning.edit.hash;
  const staying = shelf.filter((shelved) => shelved !== returning);
  if (staying.length > 0) claim.shelf = staying;

  return { path, before: entry, after: returning?.edit ?? placedEntry(placed), claim };
}

/** The file stays, but its owner, its rules or its stamp may have changed. */
function refreshed(finding: Finding, ours: FileClaim, wanted: Placement): Edit | undefined {
  const stamp = finding.found === 'ours' ? finding.stamp : undefined;
  const old = ours.placed;
  // A write-once file keeps the content that it was placed with.
  const placed =
    wanted.writeOnce && finding.found === 'ours'
      ? { ...wanted, hash: old.hash, size: old.size }
      : wanted;
  const same =
    old.hash === placed.hash &&
    old.source === placed.source &&
    !old.keepsEdits === !placed.keepsEdits;
  if (same && !stamp) return undefined;
  return { path: finding.path, before: null, after: null, claim: { ...ours, ...stamp, placed } };
}

function shelfOf(claim: Claim | undefined): ShelvedEdit[] {
  return claim?.kind === 'folder' ? [] : (claim?.shelf ?? []);
}

function shelve({ claim, entry }: Finding): ShelvedEdit[] {
  const placed = fileClaim(claim)?.placed;
  if (!placed || entry?.kind !== 'file') return shelfOf(claim);
  const others = shelfOf(claim).filter(({ source }) => source !== placed.source);
  return [...others, { source: placed.source, base: placed.hash, edit: entry }];
}

/** Tells the user about every file of someone else's that the decisions move or spare. */
export function noticesFor(decisions: readonly Decision[]): Notice[] {
  const unusual = decisions.filter(({ finding }) => !['ours', 'empty'].includes(finding.found));
  const isNewOriginal = ({ found, claim, entry }: Finding) =>
    found === 'updated' && identityOf(entry) !== identityOf(fileClaim(claim)?.original ?? null);

  const kinds: [Notice['level'], (decision: Decision) => boolean, string][] = [
    [
      'warning',
      ({ action }) => action.startsWith('shelve'),
      'Changed since Deckhand placed it, so the changed version is set aside and Undo brings it back',
    ],
    [
      'info',
      ({ action, finding }) => action === 'cover' && isNewOriginal(finding),
      'Replaced by a game update or another program, so that file becomes the new original',
    ],
    [
      'info',
      ({ action, finding }) => action === 'release' && isNewOriginal(finding),
      'Replaced by a game update or another program, so that newer file stays',
    ],
    [
      'info',
      ({ action, finding }) => action === 'leave' && !isAccepted(finding),
      'Edited since Deckhand placed it, and the edit stays',
    ],
  ];

  return kinds.flatMap(([level, matches, text]) => {
    const paths = unusual
      .filter((decision) => decision.finding.claim?.kind === 'file' && matches(decision))
      .map(({ finding }) => finding.path);
    return paths.length > 0 ? [{ level, message: `${text}: ${listed(paths)}.` }] : [];
  });
}
