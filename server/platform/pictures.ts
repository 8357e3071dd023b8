import { readHead } from './file-content.ts';
import { isFile } from './paths.ts';

export interface Picture {
  file: string;
  type: string;
}

const SIGNATURES: [type: string, start: RegExp][] = [
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/png', /^\x89PNG/],
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/avif', /^.{4}ftypavi[fs]/s],
  ['image/gif', /^GIF8/],
];

/** Only real pictures are served, whatever path a launcher or a mod names. */
export function pictureIn(file: string | undefined): Picture | undefined {
  if (!file || !isFile(file)) return undefined;
  const head = readHead(file, 16).toString('latin1');
  const type = SIGNATURES.find(([, start]) => start.test(head))?.[0];
  return type === undefined ? undefined : { file, type };
}
