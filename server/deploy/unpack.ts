import type { Content, Intake } from '../changes/intake.ts';
import type { Archive, Member, MemberWriter, Sink } from '../platform/archives/member.ts';
import { isArchive, readMembers } from '../platform/archives/read.ts';
import { tarWriter } from '../platform/archives/tar-writer.ts';
import type { BackgroundCopy } from '../platform/background-copy.ts';
import { statOf } from '../platform/paths.ts';
import { Problem, toProblem } from '../platform/problem.ts';
import { counter, type Work } from '../platform/work.ts';

/** A file of a mod, by its path in the archive. A tuple, because a mod can have 500,000. */
export type ModFile = [path: string, hash: string, size: number, executable?: 1];

export interface Unpacked {
  files: ModFile[];
  /** The kept archive, from which damaged content is healed. */
  archive: Content;
}

const LITTER = /(^|\/)(__MACOSX\/|\._[^/]*$|(Thumbs\.db|desktop\.ini|\.DS_Store)$)/i;
const SKIP: MemberWriter = { write() {}, end() {} };
const CHECK_SPACE_EVERY = 64e6;
const WORTH_A_THREAD = 16e6;

const byPath = (a: string, b: string) => (a < b ? -1 : Number(a > b));

function noFiles(file: string): Problem {
  return new Problem(
    'DAMAGED_FILE',
    `${file} holds no files.`,
    'Check that it is the mod’s download.',
    file,
  );
}

/** What a source holds, from its index where it has one. */
export async function listMembers(archive: Archive, work: Work): Promise<Member[]> {
  let members: Member[] = [];
  await readMembers(archive, {
    index(all) {
      members = all;
      return false;
    },
    open(member) {
      members.push(member);
      return { write: () => work.check(), end() {} };
    },
    twin(path, of) {
      members.push({
        size: 0,
        executable: false,
        ...members.find((member) => member.path === of),
        path,
      });
    },
  });

  const unique = new Map(
    members.filter(({ path }) => !LITTER.test(path)).map((member) => [member.path, member]),
  );
  if (unique.size === 0) throw noFiles(archive.file);
  return [...unique.values()].sort((a, b) => byPath(a.path, b.path));
}

/**
 * Streams a source's files into `intake`, and keeps an archive of them. Loose files and encrypted
 * archives are kept as a tar, which can be read again with no help from the user.
 */
export async function unpack(
  source: Archive & { read?: (sink: Sink) => void },
  intake: Intake,
  work: Work,
): Promise<Unpacked> {
  const keptAsIs = !source.read && !source.password && isArchive(source.file);
  const packedSize = keptAsIs ? (statOf(source.file)?.size ?? 0) : 0;
  const repacked = keptAsIs ? undefined : intake.open();
  const tar = repacked && tarWriter((bytes) => repacked.write(bytes));
  const files = new Map<string, ModFile>();
  let count = counter(work, 'Unpacking', null, 'bytes');
  let granted = 0;

  function requireSpace(bytes: number): void {
    intake.requireSpace(
      bytes * (tar ? 2 : 1) + (keeping ? 0 : packedSize),
      `Unpacking ${source.file}`,
    );
    granted = Math.max(bytes, CHECK_SPACE_EVERY);
  }

  let keeping: BackgroundCopy | undefined;

  function open(member: Member): MemberWriter {
    if (member.size > granted) requireSpace(member.size);
    // Begun with the first file, when the archive has passed its checks.
    if (packedSize > WORTH_A_THREAD) keeping ??= intake.addInBackground(source.file);
    granted -= member.size;
    if (LITTER.test(member.path)) return SKIP;

    const content = intake.open(member.size);
    const packed = tar?.open(member);
    return {
      write(bytes) {
        content.write(bytes);
        packed?.write(bytes);
        count(bytes.length);
      },
      end() {
        packed?.end();
        const { hash, size } = content.end();
        files.set(
          member.path,
          member.executable ? [member.path, hash, size, 1] : [member.path, hash, size],
        );
        work.check();
      },
    };
  }

  function twin(path: string, of: string): void {
    const [, ...content] = files.get(of) ?? [];
    if (content.length > 0) files.set(path, [path, ...content] as ModFile);
  }

  function index(members: Member[]): boolean {
    const total = members.reduce((sum, member) => sum + member.size, 0);
    requireSpace(total);
    count = counter(work, 'Unpacking', total, 'bytes');
    return true;
  }

  try {
    if (source.read) source.read({ index, open, twin });
    else await readMembers(source, { index, open, twin });
    if (files.size === 0) throw noFiles(source.file);

    tar?.end();
    const archive = repacked?.end() ?? (await keeping?.done) ?? intake.addFile(source.file);
    return { files: [...files.values()].sort((a, b) => byPath(a[0], b[0])), archive };
  } catch (error) {
    await keeping?.stop();
    throw toProblem(error, (error as { path?: string }).path ?? intake.store.root);
  }
}
