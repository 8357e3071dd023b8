<script lang="ts">
  import { createQuery } from '@tanstack/svelte-query';
  import type { Game } from '@deckhand/contract';
  import { queries } from '../api/client.ts';

  /** With `game`, a path inside its folder or prefix is shown from there. */
  let { path, game }: { path: string; game?: Game } = $props();
  const info = createQuery(() => queries.system.info.queryOptions({ staleTime: Infinity }));

  const shown = $derived.by(() => {
    const names = [
      [game?.installDir, 'Game folder'],
      [game?.prefixDir && `${game.prefixDir}/drive_c`, 'C:'],
      [info.data?.home, '~'],
    ];
    const [folder, name] = names.find(([each]) => each && path.startsWith(`${each}/`)) ?? [];
    return folder ? `${name}${path.slice(folder.length)}` : path;
  });
</script>

<span class="break">{shown}</span>
