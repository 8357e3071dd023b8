/** A folder that operations stay inside. Paths are kept relative to it, so that it can move. */
export interface Target {
  id: string;
  label: string;
  root: string;
  /** Names match in any letter case, as a Windows game expects. */
  caseless: boolean;
  /** Where to make a store if this filesystem has none. Without it, the home store is used. */
  storeParent?: string;
  /** The launcher's files, which a running game does not hold. */
  ofLauncher?: boolean;
}
