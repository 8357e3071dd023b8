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
 * Plans a whole target, so that it holds `wanted` and nothing else of ours. A file that is untouched
 * and still wanted as it is needs no decision, and has none in the result.
 */
export function reconcile(
  draft: Draft,
  wanted: Iterable<WantedFile>,
  build: string | undefined,
): Decision[] {
  const { view, claims } = draft;
  const asPlaced = new Set<Claim>();
  const others: WantedFile[] = [];
  for (const file of wanted) {
    const claim = fileClaim(claims.get(file.path));
    if (claim && samePlacement(claim.placed, file.placement)) asPlaced.add(claim);
    else others.push(file);
  }

  const { findings, respelled } = examineClaims(draft, asPlaced, build);
  const decisions: Decision[] = [];
  const decided = new Set<string>();
  function decideOnce(finding: Finding, placement: Placement | undefined): void {
    const { path, claim } = finding;
    const decision = decide(finding, placement, build);
    if (claim && !claims.has(path)) decision.edit ??= { path, before: null, after: null, claim };
    decisions.push(decision);
    findings.delete(path);
  }

  for (const finding of findings.values()) {
    const claim = fileClaim(finding.claim);
    if (claim && asPlaced.has(claim)) {
      decided.add(finding.path);
      decideOnce(finding, claim.placed);
    }
  }
  for (const { path: asked, placement } of others) {
    const path = view.resolve(asked);
    const claim = claims.get(path);
    // A link inside the game can give one file two names; the first to ask for it has it.
    if (decided.has(path) || (claim && asPlaced.has(claim))) continue;
    decided.add(path);
    decideOnce(findings.get(path) ?? examine(view, path, claim, build), placement);
  }
  for (const finding of findings.values()) decideOnce(finding, undefined);

  draft.plan([...respelled, ...editsOf(decisions)], draft.claimedFolders());
  return decisions;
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

/** Looks at each claimed file, except the untouched among `asPlaced`. By resolved path. */
function examineClaims(draft: Draft, asPlaced: Set<Claim>, build: string | undefined) {
  const { view, claims } = draft;
  const survey = draft.survey();
  const findings = new Map<string, Finding>();
  const respelled: Edit[] = [];

  let index = -1;
  claims.forEach((claim, path) => {
    index += 1;
    if (claim.kind !== 'file') return;
    const entry = survey.untouched(index, path, claim);
    if (entry) {
      if (!asPlaced.has(claim)) findings.set(path, { path, claim, entry, found: 'ours' });
      return;
    }

    // An update can respell a folder, and the claims below it then move to the new spelling.
    const resolved = view.resolve(path);
    const now = claims.has(resolved) ? path : resolved;
    if (now !== path) respelled.push({ path, before: null, after: null, claim: null });
    findings.set(now, examine(view, now, claim, build));
  });
  return { findings, respelled };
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
