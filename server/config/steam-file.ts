import { existsSync } from 'node:fs';
import { parseShortcuts, setShortcutLaunchOptions } from '../formats/shortcuts.ts';
import { setVdfValue } from '../formats/vdf-edit.ts';
import { FormatError } from '../formats/format-error.ts';
import { parseVdf, vdfNode, vdfText } from '../formats/vdf.ts';
import type { LibraryGame } from '../library/game.ts';
import type { SteamAccount } from '../library/launcher.ts';
import { accountFile, APPS_KEYS } from '../library/steam/accounts.ts';
import { realPath } from '../platform/paths.ts';
import { Problem } from '../platform/problem.ts';
import { naming, readParsed } from '../platform/read-file.ts';

/** Where one game's launch options are kept, for one account. */
export interface OptionsSlot {
  file: string;
  appId: string;
  shortcut: boolean;
  account: SteamAccount;
}

const FIX =
  'Start Steam and exit it again, so that it writes the file afresh. Deckhand has not touched it.';

export function slotOf({ steam, name, origin }: LibraryGame): OptionsSlot {
  if (!steam) {
    const message = `Deckhand edits launch options for Steam games and shortcuts only, and ${name} is not one (${origin}).`;
    throw new Problem(
      'UNSUPPORTED',
      message,
      'Set them in its launcher, or add the game to Steam.',
    );
  }
  const { root, appId, shortcut, account } = steam;
  if (!account) {
    throw new Problem(
      'NOT_FOUND',
      `No account has signed in to the Steam at ${root}.`,
      'Sign in to Steam once.',
    );
  }
  const file = realPath(
    accountFile(root, account.id, shortcut ? 'shortcuts.vdf' : 'localconfig.vdf'),
  );
  return { file, appId, shortcut, account };
}

/** The file's bytes and the launch options in them. Steam makes the file only when it first exits. */
export function readSlot({ file, appId, shortcut }: OptionsSlot): {
  bytes: Buffer;
  options: string;
} {
  if (!existsSync(file)) return { bytes: Buffer.alloc(0), options: '' };

  function optionsIn(bytes: Buffer): string | undefined {
    if (shortcut) return parseShortcuts(bytes).find((each) => each.appId === appId)?.launchOptions;
    const document = parseVdf(bytes);
    if (document.children.length > 0 && !vdfNode(document, APPS_KEYS[0])) {
      throw new FormatError('it does not hold an account’s settings');
    }
    return vdfText(document, ...APPS_KEYS, appId, 'LaunchOptions');
  }
  return readParsed(file, (bytes) => ({ bytes, options: optionsIn(bytes) ?? '' }), FIX);
}

export function withOptions(
  { file, appId, shortcut }: OptionsSlot,
  bytes: Buffer,
  options: string,
): Buffer {
  return naming(file, FIX, () =>
    shortcut
      ? setShortcutLaunchOptions(bytes, appId, options)
      : setVdfValue(bytes, [...APPS_KEYS, appId, 'LaunchOptions'], options),
  );
}
