import { parentOf } from '../platform/paths.ts';
import type { Deployment } from './apply.ts';

/** Mod loaders pose as these. Wine prefers its own unless it is told otherwise. */
const PROXY =
  /(?:^|\/)(winhttp|dinput8|version|winmm|dsound|dwmapi|wininet|xinput1_[34]|xinput9_1_0)\.dll$/i;

/** The proxy DLLs that the profile puts beside a program, without `.dll`. */
export function proxyDlls({ targets }: Deployment): string[] {
  const names = new Set<string>();
  for (const { draft, decisions } of targets) {
    for (const { finding, wanted } of decisions) {
      const name = wanted && finding.path.at(-4) === '.' && PROXY.exec(finding.path)?.[1];
      if (!name) continue;
      const folder = parentOf(finding.path);
      const atTop = folder === '' && draft.view.target.id === 'game';
      if (atTop || draft.view.childrenOf(folder).some((path) => /\.exe$/i.test(path))) {
        names.add(name.toLowerCase());
      }
    }
  }
  return [...names].sort();
}
