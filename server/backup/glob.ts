import { join } from 'node:path';
import picomatch from 'picomatch';
import { below, entriesOf, namesIn, statOf } from '../platform/paths.ts';

/** Saves lie at whatever `segments` match below `root`; a matched folder is taken whole. */
export interface SaveRule {
  root: string;
  /** Each a glob, `**`, or `USER_ID`. */
  segments: string[];
  caseless: boolean;
}

/** A segment that matches only names that look like an account's id. */
export const USER_ID = '<storeUserId>';

const DEEPEST = 100;

export function escapeGlob(text: string): string {
  return text.replace(/[*?[]/g, '[$&]');
}

/** The manifest's globs have `*`, `?` and `[…]`; every other sign stands for itself. */
function matcher(segment: string, caseless: boolean): (name: string) => boolean {
  if (segment === USER_ID) return (name) => /^\d+$|\d{5}|^[\da-f-]{16,}$/i.test(name);
  if (!/[*?[]/.test(segment)) {
    return caseless
      ? (name) => name.toLowerCase() === segment.toLowerCase()
      : (name) => name === segment;
  }
  const glob = segment.replace(/[(){}|+@"]|^!/g, '\\$&');
  return picomatch(glob, { nocase: caseless, dot: true, posix: true, literalBrackets: false });
}

/** The files and folders on disk that a rule matches. */
export function matchesOf({ root, segments, caseless }: SaveRule): string[] {
  return segments.reduce(
    (paths, segment) => {
      if (segment === '**') return paths.flatMap((path) => foldersBelow(path, 0));
      const matches = matcher(segment, caseless);
      return paths.flatMap((path) =>
        namesIn(path)
          .filter((name) => matches(name))
          .map((name) => join(path, name)),
      );
    },
    statOf(root) ? [root] : [],
  );
}

function foldersBelow(folder: string, depth: number): string[] {
  const children = depth < DEEPEST ? entriesOf(folder).filter((entry) => entry.isDirectory()) : [];
  return [folder, ...children.flatMap(({ name }) => foldersBelow(join(folder, name), depth + 1))];
}

/** Returns a function that says whether the rule would take a file at that path. */
export function coverage({ root, segments, caseless }: SaveRule): (path: string) => boolean {
  const matchers = segments.map((segment) =>
    segment === '**' ? null : matcher(segment, caseless),
  );
  const fold = (text: string) => (caseless ? text.toLowerCase() : text);

  function fits(names: string[], at: number): boolean {
    const matches = matchers[at];
    if (matches === undefined) return true;
    if (matches === null) return names.some((_, skipped) => fits(names.slice(skipped), at + 1));
    return names[0] !== undefined && matches(names[0]) && fits(names.slice(1), at + 1);
  }

  return (path) => {
    const rest = below(fold(root), fold(path));
    return rest !== undefined && fits(rest.split('/').filter(Boolean), 0);
  };
}
