import type { ChangeOptions, Outcome } from '@deckhand/contract';
import { counted, listed } from '@deckhand/contract/wording';
import type { Decision } from '../changes/decide.ts';
import type { Draft } from '../changes/draft.ts';
import type { Operation, Plan } from '../changes/plan.ts';
import type { Planner } from '../changes/planner.ts';
import { actionOf, sourceOf } from '../changes/preview.ts';
import { noticesFor } from '../changes/notices.ts';
import { reconcile } from '../changes/reconcile.ts';
import type { LibraryGame } from '../library/game.ts';
import { gameTarget, targetById } from '../library/targets.ts';
import { isFolder } from '../platform/paths.ts';
import type { Work } from '../platform/work.ts';
import type { Deploy } from './context.ts';
import { loadModList } from './mod-list.ts';
import { basisOf, sourceNames, wantedFiles, type WantedInTarget } from './wanted.ts';

type Wanted = Map<string, WantedInTarget> | 'as placed';

export interface Deployment {
  plan: Plan;
  wanted: Wanted;
  targets: { draft: Draft; decisions: Decision[] }[];
}

/** The drafts of all targets that hold files of ours and can be reached. */
export function claimedDrafts(planner: Planner, game: LibraryGame): Draft[] {
  return [...planner.ledger.keys()].flatMap((id) => {
    const target = targetById(game, id);
    if (target && (id === 'game' || isFolder(target.root))) return [planner.draft(target)];
    const message = `${target?.root ?? 'The game’s prefix'} is not there, so mod files in it are left as they are.`;
    planner.notices.push({ level: 'warning', message });
    return [];
  });
}

/** Plans the way from what is deployed to `wanted`; with nothing wanted, that is an unapply. */
export async function planDeployment(
  deploy: Deploy,
  game: LibraryGame,
  planner: Planner,
  wanted: Wanted,
): Promise<Deployment> {
  const byTarget = wanted === 'as placed' ? new Map<string, WantedInTarget>() : wanted;
  const wantedDrafts = [...byTarget.values()]
    .filter(({ slots }) => slots.size > 0)
    .map(({ target }) => planner.draft(target));

  const targets = [...new Set([...wantedDrafts, ...claimedDrafts(planner, game)])].map((draft) => {
    const own = byTarget.get(draft.view.target.id);
    const alreadyPlaced = wanted === 'as placed' ? 'all' : own?.asPlaced;
    const decisions = reconcile(draft, own?.slots.values() ?? [], game.build, alreadyPlaced);
    planner.notices.push(...noticesFor(decisions));
    return { draft, decisions };
  });

  const names = await sourceNames(deploy, game.id);
  return { plan: planner.finish({ kind: 'deploy', summary: '', names }), wanted, targets };
}

/** The names of the mods whose files these operations touch. */
export function modsTouched(operations: Operation[], names: Plan['names']): string[] {
  const sources = new Set(operations.filter(actionOf).map(sourceOf));
  return [...sources].map((source) => names?.[source ?? ''] ?? 'a removed mod');
}

export async function planApply(
  deploy: Deploy,
  game: LibraryGame,
  planner: Planner,
): Promise<Deployment> {
  // The disk is surveyed while the profile is being read.
  if (planner.ledger.has('game')) planner.draft(gameTarget(game)).survey();
  const list = await loadModList(deploy, game);
  const basis = await basisOf(deploy, list);
  const wanted =
    basis && basis === planner.basis
      ? 'as placed'
      : await wantedFiles(deploy, list, planner.ledger);
  const deployment = await planDeployment(deploy, game, planner, wanted);

  const { plan } = deployment;
  // Claims in a target that is out of reach stay, although they are not wanted.
  if ([...planner.ledger.keys()].every((id) => plan.targets.some((target) => target.id === id)))
    plan.basis = basis;
  const touched = modsTouched(plan.operations, plan.names);
  const enabled = new Set(list.mods.filter((mod) => mod.enabled).map(({ name }) => name));
  const going = touched.filter((name) => !enabled.has(name));
  const coming = touched.filter((name) => enabled.has(name));
  const some = (names: string[]) =>
    names.length > 2 ? counted(names.length, 'mod') : listed(names);

  if (going.length === 0) plan.summary = `Apply ${some(coming) || 'mods'}`;
  else if (coming.length === 0) plan.summary = `Take out ${some(going)}`;
  else plan.summary = `Apply ${some(coming)}, take out ${some(going)}`;
  return deployment;
}

export function apply(
  deploy: Deploy,
  game: LibraryGame,
  options: ChangeOptions,
  work: Work,
): Promise<Outcome> {
  const plan = async (planner: Planner) => (await planApply(deploy, game, planner)).plan;
  return deploy.engine.perform({ game, options, plan }, work);
}

export function unapply(
  deploy: Deploy,
  game: LibraryGame,
  options: ChangeOptions,
  work: Work,
): Promise<Outcome> {
  const plan = async (planner: Planner) => ({
    ...(await planDeployment(deploy, game, planner, new Map())).plan,
    summary: 'Take out all mods',
  });
  return deploy.engine.perform({ game, options, plan }, work);
}
