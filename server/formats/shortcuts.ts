import { crc32 } from 'node:zlib';
import { parseBinaryVdf, setBinaryVdfString, type BinaryVdfNode } from './binary-vdf.ts';
import { FormatError } from './format-error.ts';
import { vdfNode } from './vdf.ts';

/** A non-Steam game in shortcuts.vdf. */
export interface Shortcut {
  /** Unsigned, as it names the prefix and the artwork. */
  appId: string;
  name: string;
  exe: string;
  startDir: string;
  launchOptions: string;
  lastPlayed: number;
}

export function parseShortcuts(bytes: Buffer): Shortcut[] {
  return shortcutMaps(bytes).map(toShortcut);
}

export function setShortcutLaunchOptions(bytes: Buffer, appId: string, options: string): Buffer {
  const map = shortcutMaps(bytes).find((candidate) => toShortcut(candidate).appId === appId);
  if (!map) throw new FormatError('the shortcut is no longer in it');
  return setBinaryVdfString(bytes, map, 'LaunchOptions', options);
}

function shortcutMaps(bytes: Buffer): BinaryVdfNode[] {
  if (bytes.length === 0) return [];
  const list = vdfNode(parseBinaryVdf(bytes), 'shortcuts');
  if (!list) throw new FormatError('it has no list of shortcuts');
  return list.children.filter((child) => child.children.length > 0);
}

function toShortcut(map: BinaryVdfNode): Shortcut {
  const text = (key: string) => String(vdfNode(map, key)?.value ?? '');
  const stored = Number(text('appid'));
  const appId = stored || crc32(text('Exe') + text('AppName')) | 0x80000000;

  return {
    appId: String(appId >>> 0),
    name: text('AppName'),
    exe: unquote(text('Exe')),
    startDir: unquote(text('StartDir')),
    launchOptions: text('LaunchOptions'),
    lastPlayed: Number(text('LastPlayTime')) || 0,
  };
}

function unquote(text: string): string {
  return /^\s*"([^"]*)"/.exec(text)?.[1] ?? text.trim();
}
