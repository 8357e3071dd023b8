<script lang="ts">
  import type { LibraryReport } from '@deckhand/contract';
  import { launcherNames } from '@deckhand/contract/wording';
  import Card from '../ui/Card.svelte';
  import Path from '../ui/Path.svelte';

  let { report }: { report: LibraryReport } = $props();
</script>

<Card
  title="Where Deckhand looked"
  subtitle="A game that you install in one of these shows up by itself."
>
  <div class="columns">
    {#each report.launchers.filter(({ searched }) => searched.length > 0) as { id, searched } (id)}
      <div class={id}>
        <h3>{launcherNames[id]}</h3>
        <ul class="muted small">
          {#each searched as path (path)}<li><Path {path} /></li>{/each}
        </ul>
      </div>
    {/each}
  </div>
</Card>

<style>
  .steam {
    grid-row: span 3;
  }
</style>
