import { posix } from 'node:path';
import { unsafeMember, type Sink } from './member.ts';

const MOST_HOPS = 40;

/** An archive's links. One that names another file of the archive becomes a copy of it. */
export class Links {
  private readonly targets = new Map<string, string>();

  constructor(private readonly file: string) {}

  /** A symbolic link counts from its own folder, a hard link from the archive's top. */
  add(path: string, to: string, kind: 'symbolic' | 'hard'): void {
    const target = posix.join(kind === 'symbolic' ? posix.dirname(path) : '', to);
    if (posix.isAbsolute(to) || /^\.\.(\/|$)/.test(target)) {
      throw unsafeMember(this.file, path, 'is a link that leads out of the mod’s folder');
    }
    this.targets.set(path, target);
  }

  finish(files: () => ReadonlySet<string>, sink: Sink): void {
    if (this.targets.size === 0) return;
    const known = files();
    for (const path of this.targets.keys()) {
      let target = path;
      for (let hops = 0; hops < MOST_HOPS; hops += 1) target = this.targets.get(target) ?? target;
      if (!known.has(target))
        throw unsafeMember(this.file, path, 'is a link to something that is not one of its files');
      sink.twin(path, target);
    }
  }
}
