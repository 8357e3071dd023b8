<script lang="ts">
  import { createQuery } from '@tanstack/svelte-query';
  import type { Game } from '@deckhand/contract';
  import { queries } from '../api/client.ts';
  import Note from '../ui/Note.svelte';
  import BackupList from './BackupList.svelte';
  import LiveSaves from './LiveSaves.svelte';
  import ManifestButtons from './ManifestButtons.svelte';

  let { game }: { game: Game } = $props();
  const manifest = createQuery(() => queries.saves.manifest.status.queryOptions());
</script>

{#if manifest.error || manifest.data?.games === 0}
  <Note
    text="Deckhand needs the list of where games save."
    detail="It comes from the Ludusavi project, and is about 17 MB."
  >
    <ManifestButtons />
  </Note>
{/if}

<div class="columns">
  <LiveSaves {game} />
  <BackupList game={game.id} />
</div>
