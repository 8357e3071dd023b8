/** What is on disk, seen against what we last wrote there. */
export type Found =
  /** Nothing, and we wrote nothing. */
  | 'empty'
  /** A file that is not ours. */
  | 'foreign'
  | 'ours'
  | 'deleted'
  /** Our file, changed by someone else. */
  | 'edited'
  /** The same for a settings file, where edits are expected. */
  | 'tuned'
  /** The game's own newer file, where ours had replaced an older one. */
  | 'updated';

/** What is wanted, seen against what we last wrote there. */
export type Wanted =
  | 'nothing'
  | 'same'
  /** Other content from the same source: a new version. */
  | 'newer'
  | 'other';

export type Action =
  /** Change nothing on disk. */
  | 'leave'
  | 'place'
  /** Set the file on disk aside as the original, then place. */
  | 'cover'
  /** Put the original back, or remove the file if there was none. */
  | 'withdraw'
  /** Forget the claim, and leave the disk alone. */
  | 'release'
  | 'shelve-and-place'
  | 'shelve-and-withdraw';

/** Every decision about a claimed path is made here. */
// prettier-ignore
export const RULES: Record<Found, Record<Wanted, Action>> = {
  empty:   { nothing: 'leave',               same: 'place', newer: 'place',            other: 'place' },
  foreign: { nothing: 'leave',               same: 'cover', newer: 'cover',            other: 'cover' },
  ours:    { nothing: 'withdraw',            same: 'leave', newer: 'place',            other: 'place' },
  deleted: { nothing: 'withdraw',            same: 'place', newer: 'place',            other: 'place' },
  edited:  { nothing: 'shelve-and-withdraw', same: 'leave', newer: 'shelve-and-place', other: 'shelve-and-place' },
  tuned:   { nothing: 'shelve-and-withdraw', same: 'leave', newer: 'leave',            other: 'shelve-and-place' },
  updated: { nothing: 'release',             same: 'cover', newer: 'cover',            other: 'cover' },
};
