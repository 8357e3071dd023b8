import { Header } from 'tar/header';
import { Pax } from 'tar/pax';
import type { Member, MemberWriter } from './member.ts';

const BLOCK = 512;

/** Writes members as a plain tar. The same files always give the same bytes. */
export function tarWriter(output: (bytes: Buffer) => void) {
  return {
    open({ path, size, executable }: Member): MemberWriter {
      const mode = executable ? 0o755 : 0o644;
      const header = new Header({ path, size, mode, type: 'File', mtime: new Date(0) });
      const block = Buffer.alloc(BLOCK);
      const needsPax = header.encode(block);
      if (needsPax) output(new Pax({ path, size }).encode());
      output(block);
      return { write: output, end: () => output(Buffer.alloc((BLOCK - (size % BLOCK)) % BLOCK)) };
    },

    end: () => output(Buffer.alloc(2 * BLOCK)),
  };
}
