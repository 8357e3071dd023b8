import { rmSync } from 'node:fs';
import type { StoreCheck } from '@deckhand/contract';
import type { Store } from '../changes/store.ts';
import { STORE_LOCK } from '../changes/stores.ts';
import { healer } from '../deploy/version-files.ts';
import { hashFile } from '../platform/file-content.ts';
import { groupBy } from '../platform/group-by.ts';
import { counter, type Work } from '../platform/work.ts';
import type { Modules } from './modules.ts';
import { reachableStores, storeNeeds } from './store-needs.ts';

/** Hashes everything, trusting no stamp, and heals what is needed from the kept archives. */
export function checkStore(modules: Modules, work: Work): Promise<StoreCheck> {
  const { host, engine, deploy } = modules;

  return host.locks.holding([STORE_LOCK], work, async () => {
    const stores = await reachableStores(modules);
    const stored = stores.flatMap((store) => store.hashes().map((hash) => ({ store, hash })));
    const count = counter(work, 'Verifying', stored.length, 'files');
    const whole = new Set<string>();
    const damagedIn = new Map<string, Store>();

    for (const { store, hash } of stored) {
      if (hashFile(store.pathOf(hash), 'sha256', () => work.check()) === hash) {
        whole.add(hash);
      } else {
        rmSync(store.pathOf(hash));
        damagedIn.set(hash, store);
      }
      count(1);
    }

    const { needs } = await storeNeeds(modules, await engine.journal.list(), work);
    const missing = [...needs.values()].filter(({ hash }) => !whole.has(hash));
    const lost = [];
    for (const [store, own] of groupBy(
      missing,
      ({ hash }) => damagedIn.get(hash) ?? engine.stores.home,
    )) {
      await healer(deploy)(new Set(own.map(({ hash }) => hash)), store, work);
      lost.push(...own.filter(({ hash, size }) => !store.find(hash, size)));
    }
    return {
      checked: stored.length,
      healed: missing.length - lost.length,
      lost: [...new Set(lost.map(({ by }) => by))],
    };
  });
}
