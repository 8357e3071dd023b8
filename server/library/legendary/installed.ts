import { isAbsolute, join } from 'node:path';
import type { Platform } from '@deckhand/contract';
import { fieldsOf, parseJson, textOf } from '../../formats/documents.ts';

export interface Install {
  appName: string;
  title?: string;
  installDir: string;
  platform?: Platform;
  program?: string;
  build?: string;
  size?: number;
}

export function platformNamed(name: unknown): Platform | undefined {
  const text = textOf(name)?.toLowerCase() ?? '';
  return text.startsWith('win') ? 'windows' : text === 'linux' ? 'linux' : undefined;
}

/** legendary's installed.json, which Heroic keeps too. DLC is left out. */
export function parseLegendaryInstalls(bytes: Buffer): Install[] {
  return Object.entries(fieldsOf(parseJson(bytes))).flatMap(([key, value]) => {
    const entry = fieldsOf(value);
    const installDir = textOf(entry.install_path) ?? '';
    if (entry.is_dlc === true || !isAbsolute(installDir)) return [];

    const executable = textOf(entry.executable)?.replaceAll('\\', '/');
    return {
      appName: textOf(entry.app_name) ?? key,
      title: textOf(entry.title),
      installDir,
      platform: platformNamed(entry.platform) ?? 'windows',
      program: executable && join(installDir, executable),
      build: textOf(entry.version),
      size: Number(entry.install_size) || undefined,
    };
  });
}
