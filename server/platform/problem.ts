import type { ErrorCode, Failure } from '@deckhand/contract';

/** An error for the player: what went wrong, and what to do next. */
export class Problem extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly fix: string,
    readonly file?: string,
  ) {
    super(message);
  }

  static from({ code, message, fix, file }: Failure): Problem {
    return new Problem(code, message, fix, file);
  }

  toFailure(): Failure {
    return { code: this.code, message: this.message, fix: this.fix, file: this.file };
  }
}

export function systemCode(error: unknown): string | undefined {
  const code = (error as NodeJS.ErrnoException | null)?.code;
  return typeof code === 'string' ? code : undefined;
}

type Explanation = [code: ErrorCode, cause: string, fix: string];

const FULL: Explanation = ['DISK_FULL', 'the drive is full', 'Free some space and try again.'];
const DENIED: Explanation = [
  'ACCESS_DENIED',
  'permission was denied',
  'Check its owner and permissions, and try again.',
];
const GONE: Explanation = [
  'UNAVAILABLE',
  'the drive stopped answering',
  'Check that the card or drive is in place, and try again.',
];
const MISSING: Explanation = [
  'NOT_FOUND',
  'it does not exist',
  'Check the path, and that its card or drive is in place.',
];
const TAKEN: Explanation = ['IN_THE_WAY', 'something is in the way', 'Move it away and try again.'];

const EXPLANATIONS: Record<string, Explanation> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  SQLITE_FULL: FULL,
  EACCES: DENIED,
  EPERM: DENIED,
  EROFS: ['ACCESS_DENIED', 'the drive is read-only', 'Mount it for writing and try again.'],
  EIO: GONE,
  ENODEV: GONE,
  ENXIO: GONE,
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EEXIST: TAKEN,
  ENOTEMPTY: TAKEN,
  EISDIR: ['BAD_REQUEST', 'it is a folder, not a file', 'Choose a file.'],
  ELOOP: ['UNSAFE_PATH', 'its links form a loop', 'Remove the link and try again.'],
  ENAMETOOLONG: ['UNSAFE_PATH', 'the name is too long for this drive', 'Give it a shorter name.'],
  SQLITE_BUSY: ['BUSY', 'another program is writing to it', 'Try again in a moment.'],
};

/** Any error in the player's words. `file` names the file where the error itself would mislead. */
export function toProblem(error: unknown, file?: string): Problem {
  if (error instanceof Problem) return error;

  const explanation = EXPLANATIONS[systemCode(error) ?? ''];
  const { path, dest } = (error ?? {}) as { path?: string; dest?: string };
  const atFault = file ?? dest ?? path;
  if (explanation) {
    const [code, cause, fix] = explanation;
    return new Problem(code, `Cannot use ${atFault ?? 'Deckhand’s data'}: ${cause}.`, fix, atFault);
  }

  const cause = error instanceof Error ? error.message : String(error);
  const problem = new Problem(
    'INTERNAL_SERVER_ERROR',
    `Something unexpected went wrong${atFault ? ` with ${atFault}` : ''}: ${cause}`,
    'Try again. If it keeps happening, report it with deckhand.log from Deckhand’s data folder.',
    atFault,
  );
  problem.cause = error;
  return problem;
}

export function damagedFile(file: string, cause: string, fix: string): Problem {
  return new Problem('DAMAGED_FILE', `Cannot read ${file}: ${cause}.`, fix, file);
}
