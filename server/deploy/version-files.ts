import type { Layout } from '@deckhand/contract';
import { Intake } from '../changes/intake.ts';
import type { Store } from '../changes/store.ts';
import type { Heal } from '../changes/supply.ts';
import { Problem } from '../platform/problem.ts';
import { unwatched, type Work } from '../platform/work.ts';
import type { Deploy } from './context.ts';
import type { ListedMod, Version } from './mod-list.ts';
import { unpack, type ModFile } from './unpack.ts';

export function readLayout({ layout }: Version): Layout | undefined {
  try {
    const parsed = JSON.parse(layout) as Layout;
    return typeof parsed.root.from === 'string' && parsed.routes && parsed.off ? parsed : undefined;
  } catch {
    return undefined;
  }
}

export function layoutOf(mod: ListedMod): Layout {
  const layout = readLayout(mod.version);
  if (layout) return layout;
  const message = `Deckhand’s record of where the files of ${mod.name} go is damaged.`;
  throw new Problem(
    'DAMAGED_FILE',
    message,
    'Open the mod’s files and save them again, or switch it off.',
  );
}

export function readFiles({ host }: Deploy, version: Version): ModFile[] | undefined {
  try {
    return host.documents.read(version.files) as ModFile[];
  } catch {
    return undefined;
  }
}

/** A mod's files. A damaged list is made again from the kept archive. */
export async function filesOf(deploy: Deploy, mod: ListedMod): Promise<ModFile[]> {
  const listed = readFiles(deploy, mod.version);
  if (listed) return listed;

  const files = await unpackAgain(deploy, mod.version, undefined, new Set(), unwatched);
  if (!files) {
    const message = `Deckhand’s list of the files of ${mod.name} is damaged, and its archive is gone.`;
    throw new Problem('DAMAGED_FILE', message, 'Add the mod again, or switch it off.');
  }
  const document = deploy.host.documents.write(files);
  await deploy.db
    .updateTable('mod_versions')
    .set({ files: document })
    .where('id', '=', mod.version.id)
    .execute();
  return files;
}

/** Reads a kept archive, and puts the wanted content into `into`, or else the archive's store. */
async function unpackAgain(
  { engine }: Deploy,
  version: Version,
  into: Store | undefined,
  wanted: ReadonlySet<string>,
  work: Work,
): Promise<ModFile[] | undefined> {
  for (const store of await engine.stores.all()) {
    const archive = store.find(version.archive_hash, version.archive_size);
    if (!archive) continue;
    const intake = new Intake(into ?? store);
    try {
      const { files } = await unpack({ file: archive.path }, intake, work);
      intake.commit((hash) => wanted.has(hash));
      return files;
    } finally {
      intake.close();
    }
  }
  return undefined;
}

/** Heals from the archive of any version of any mod that held the content. */
export function healer(deploy: Deploy): Heal {
  return async (hashes, store, work) => {
    const missing = new Set(hashes);
    for (const version of await deploy.db.selectFrom('mod_versions').selectAll().execute()) {
      if (missing.size === 0) return;
      if (!readFiles(deploy, version)?.some(([, hash]) => missing.has(hash))) continue;
      for (const [, hash] of (await unpackAgain(deploy, version, store, missing, work)) ?? []) {
        missing.delete(hash);
      }
    }
  };
}
