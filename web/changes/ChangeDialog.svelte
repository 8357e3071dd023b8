<script lang="ts">
  import { createQuery } from '@tanstack/svelte-query';
  import type { HistoryEntry } from '@deckhand/contract';
  import { queries } from '../api/client.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import { dateAndTime } from '../ui/time.ts';
  import PreviewDetails from './PreviewDetails.svelte';

  let { entry, onclose }: { entry: HistoryEntry; onclose: () => void } = $props();
  const shown = createQuery(() => queries.history.show.queryOptions({ input: { id: entry.id } }));
</script>

<Dialog title={entry.summary} subtitle="{entry.gameName} · {dateAndTime(entry.when)}" {onclose}>
  <Loaded query={shown}>
    {#snippet children(preview)}
      <PreviewDetails {preview} />
      {#if entry.files === 0}<p class="muted">This changed no file of the game.</p>{/if}
    {/snippet}
  </Loaded>
</Dialog>
