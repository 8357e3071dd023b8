import { parentOf } from '../platform/paths.ts';
import type { Deployment } from './apply.ts';

/** Mod loaders pose as these. Wine prefers its own unless it is told otherwise. */
const PROXY =
  /(?:^|\/)(winhttp|dinput8|version|winmm|dsound|dwmapi|wininet|xinput1_[34]|xinput9_1_0)\.dll$/i;

/** The proxy DLLs that the profile puts beside a program, without `.dll`. */
export function proxyDlls({ wanted, targets }: Deployment): string[] {
  const names = new Set<string>();
  for (const { view } of targets.map(({ draft }) => draft)) {
    for (const { path } of wanted.get(view.target.id)?.slots.values() ?? []) {
      const name = PROXY.exec(path)?.[1];
      if (!name) continue;
      const folder = view.resolveFolder(parentOf(path));
      const atTop = folder === '' && view.target.id === 'game';
      if (atTop || view.childrenOf(folder).some((child) => /\.exe$/i.test(child)))
        names.add(name.toLowerCase());
    }
  }
  return [...names].sort();
}
