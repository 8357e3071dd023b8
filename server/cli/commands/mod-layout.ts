import { Option, type Command } from 'commander';
import type { Layout, ModContents, Route } from '@deckhand/contract';
import { router } from '@deckhand/contract/layout';
import { byteSize } from '@deckhand/contract/wording';
import { Problem } from '../../platform/problem.ts';
import { repeated } from '../define.ts';
import type { Session } from '../session.ts';

export interface LayoutFlags {
  root?: string;
  into?: string;
  send?: string[];
  off?: string[];
  on?: string[];
}

export function withLayoutFlags(command: Command): Command {
  return command
    .option('--root <folder>', 'the archive’s folder that is its root; “.” for the top')
    .option('--into <[target:]folder>', 'where the root goes, such as Data or documents:My Games/X')
    .option('--send <folder=[target:]folder>', 'send one folder elsewhere', repeated)
    .option('--off <path>', 'leave out a file or folder of the archive', repeated)
    .addOption(new Option('--on <path>', 'take one back in').argParser(repeated));
}

export function hasLayoutFlags({ root, into, send, off, on }: LayoutFlags): boolean {
  return [root, into, send, off, on].some((flag) => flag !== undefined);
}

const tidy = (path: string) => path.replace(/^\.(\/|$)|\/$/g, '');

function destination(text: string): Pick<Route, 'target' | 'to'> {
  const [, target = null, to = ''] = /^(?:([^:/]+):)?(.*)$/s.exec(text) ?? [];
  return { target, to: tidy(to) };
}

export function amendLayout({ layout, files }: ModContents, flags: LayoutFlags): Layout {
  const sent = (flags.send ?? []).map((text) => {
    const [, from, to] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (from !== undefined && to !== undefined) return { from: tidy(from), ...destination(to) };
    throw new Problem(
      'BAD_REQUEST',
      `“${text}” does not say where to send the folder.`,
      'Write it as FOLDER=TARGET:FOLDER.',
    );
  });
  const off = (flags.off ?? []).map(tidy);
  const unknown = off.find(
    (name) => !files.some(({ path }) => path === name || path.startsWith(`${name}/`)),
  );
  if (unknown !== undefined)
    throw new Problem('NOT_FOUND', `The mod has no “${unknown}”.`, 'Check the list of its files.');

  const root =
    flags.root === undefined
      ? layout.root
      : { from: tidy(flags.root), target: layout.root.target, to: '' };
  return {
    root: { ...root, ...(flags.into !== undefined && destination(flags.into)) },
    routes: [
      ...layout.routes.filter(({ from }) => !sent.some((route) => route.from === from)),
      ...sent,
    ],
    off: [...new Set([...layout.off, ...off])].filter(
      (path) => !flags.on?.map(tidy).includes(path),
    ),
  };
}

export function showContents({ terminal }: Session, { files, layout }: ModContents): void {
  const route = router(layout);
  terminal.table(
    ['In the archive', 'Goes to', 'Size'],
    files.map(({ path, size }) => {
      const to = route(path);
      const where = to
        ? `${to.target ? `${to.target}:` : ''}${to.path}`
        : ({ text: '(left out)', style: 'dim' } as const);
      return [path, where, byteSize(size)];
    }),
  );
}
