import { join } from 'node:path';
import { isFolder, namesIn, spelledOnDisk, statOf } from '../platform/paths.ts';

/** The prefix's user folders: Proton's `steamuser` first, then the most recently used. */
export function prefixUsers(driveC: string): string[] {
  const users = spelledOnDisk(driveC, 'users');
  const rank = (name: string) =>
    name === 'steamuser' ? Infinity : (statOf(join(users, name))?.mtimeMs ?? 0);
  const names = namesIn(users)
    .filter((name) => !/^(public|default|all users)$/i.test(name) && isFolder(join(users, name)))
    .sort((a, b) => rank(b) - rank(a));
  return (names.length > 0 ? names : ['steamuser']).map((name) => join(users, name));
}

/**
 * Windows' known folders in a prefix, under the names that Ludusavi's manifest uses. Each lists its
 * present-day and its older location, those that exist first.
 */
export function prefixFolders(driveC: string, user = prefixUsers(driveC)[0] ?? driveC) {
  const within = (root: string, ...paths: string[]) =>
    paths
      .map((path) => spelledOnDisk(root, path))
      .sort((a, b) => Number(isFolder(b)) - Number(isFolder(a)));

  return {
    home: [user],
    winDocuments: within(user, 'Documents', 'My Documents'),
    winSavedGames: within(user, 'Saved Games'),
    winAppData: within(user, 'AppData/Roaming', 'Application Data'),
    winLocalAppData: within(user, 'AppData/Local', 'Local Settings/Application Data'),
    winLocalAppDataLow: within(user, 'AppData/LocalLow'),
    winPublic: within(driveC, 'users/Public'),
    winProgramData: within(driveC, 'ProgramData'),
    winDir: within(driveC, 'windows'),
  };
}
