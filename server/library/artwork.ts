import type { ArtworkKind } from '@deckhand/contract';
import { statOf } from '../platform/paths.ts';
import type { LibraryGame } from './game.ts';

/** The address changes with the file, so browsers may cache it for good. */
export function artworkUrl(game: LibraryGame, kind: ArtworkKind): string | null {
  const file = game.artwork?.(kind);
  const stats = file && statOf(file);
  if (!stats) return null;
  return `/api/artwork/${encodeURIComponent(game.id)}/${kind}?v=${Math.round(stats.mtimeMs).toString(36)}`;
}
