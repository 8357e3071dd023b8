import type { Draft, Edit } from './draft.ts';
import { examine, isAccepted, type Finding } from './findings.ts';
import {
  fileClaim,
  isLeaf,
  type Claim,
  type FileClaim,
  type Placement,
  type ShelvedEdit,
} from './plan.ts';
import { RULES, type Action, type Wanted } from './rules.ts';
import { placedEntry } from './seal.ts';
import { entryOf } from './survey.ts';

const NO_SHELF: ShelvedEdit[] = [];

export interface Decision {
  finding: Finding;
  action: Action;
  edit: Edit | undefined;
}

export interface WantedFile {
  path: string;
  placement: Placement;
}

/**
 * Plans a whole target, so that it holds `wanted` and nothing else of ours. Claims in `alreadyPlaced` are
 * wanted as they are, and need not be listed again. Returns the decisions about files that were not
 * as we left them; the rest, nearly all, are planned as they come and then forgotten.
 */
export function reconcile(
  draft: Draft,
  wanted: Iterable<WantedFile>,
  build: string | undefined,
  alreadyPlaced: Set<Claim> | 'all' = new Set(),
): Decision[] {
  const { view, claims } = draft;
  const asPlaced = alreadyPlaced === 'all' ? new Set<Claim>() : alreadyPlaced;
  const placements = new Map<string, Placement>();
  for (const { path, placement } of wanted) {
    const claim = fileClaim(claims.get(path));
    if (claim && samePlacement(claim.placed, placement)) asPlaced.add(claim);
    else placements.set(view.resolve(path), placement);
  }

  const unusual: Decision[] = [];
  const puts: Edit[] = [];
  function carry(finding: Finding, placement: Placement | undefined): void {
    const { path, claim, found } = finding;
    const decision = decide(finding, placement, build);
    const edit =
      decision.edit ?? (claim && !claims.has(path) && { path, before: null, after: null, claim });
    if (found !== 'ours' && found !== 'empty') unusual.push(decision);
    if (edit && edit.after === null) draft.drop(edit);
    else if (edit) puts.push(edit);
  }

  const survey = draft.survey();
  const occupied = new Set<string>();
  let lastOccupied = '';
  let index = -1;
  claims.forEach((claim, path) => {
    index += 1;
    if (claim.kind !== 'file') return;
    const stamp = survey.untouched(index, path, claim);
    const stays = alreadyPlaced === 'all' || asPlaced.has(claim);
    const now = stamp ? path : presentSpelling(draft, path);
    const placement = stays ? claim.placed : placements.get(now);
    if (placements.size > 0) placements.delete(now);

    if (!stamp) carry(examine(view, now, claim, build), placement);
    else if (!stays) carry({ path, claim, entry: entryOf(claim, stamp), found: 'ours' }, placement);
    else if (survey.folder !== lastOccupied) occupied.add((lastOccupied = survey.folder));
  });
  placements.forEach((placement, path) =>
    carry(examine(view, path, claims.get(path), build), placement),
  );

  draft.plan(
    puts,
    draft.claimedFolders().filter((folder) => !occupied.has(folder)),
  );
  return unusual;
}

/** An update can respell a folder, and the claims below it then move to the new spelling. */
function presentSpelling(draft: Draft, path: string): string {
  const resolved = draft.view.resolve(path);
  if (draft.claims.has(resolved)) return path;
  draft.drop({ path, before: null, after: null, claim: null });
  return resolved;
}

function samePlacement(a: Placement, b: Placement): boolean {
  const sameCare =
    !a.keepsEdits === !b.keepsEdits &&
    !a.writeOnce === !b.writeOnce &&
    !a.discardsOriginal === !b.discardsOriginal;
  return a.hash === b.hash && a.source === b.source && sameCare;
}

export function editsOf(decisions: readonly Decision[]): Edit[] {
  return decisions.map(({ edit }) => edit).filter((edit) => edit !== undefined);
}

export function decide(
  finding: Finding,
  placement: Placement | undefined,
  build: string | undefined,
): Decision {
  const wanted = compare(fileClaim(finding.claim), placement);
  const action = wanted === 'same' && isAccepted(finding) ? 'leave' : RULES[finding.found][wanted];
  return { finding, action, edit: editFor(action, finding, placement, build) };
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
  if (samePlacement(old, placed) && !stamp) return undefined;
  return { path: finding.path, before: null, after: null, claim: { ...ours, ...stamp, placed } };
}

function shelfOf(claim: Claim | undefined): ShelvedEdit[] {
  return claim?.kind === 'folder' ? NO_SHELF : (claim?.shelf ?? NO_SHELF);
}

function shelve({ claim, entry }: Finding): ShelvedEdit[] {
  const placed = fileClaim(claim)?.placed;
  if (!placed || entry?.kind !== 'file') return shelfOf(claim);
  const others = shelfOf(claim).filter(({ source }) => source !== placed.source);
  return [...others, { source: placed.source, base: placed.hash, edit: entry }];
}
