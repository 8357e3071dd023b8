<script lang="ts">
  import { createQuery } from '@tanstack/svelte-query';
  import { counted } from '@deckhand/contract/wording';
  import { queries } from '../api/client.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Loaded from '../ui/Loaded.svelte';

  let { game, a, b, onclose }: { game: string; a: string; b: string; onclose: () => void } =
    $props();
  const comparison = createQuery(() =>
    queries.profiles.compare.queryOptions({ input: { game, a, b } }),
  );
</script>

<Dialog
  title="{a} and {b}"
  subtitle={comparison.data && `A switch touches ${counted(comparison.data.files, 'file')}.`}
  {onclose}
>
  <Loaded query={comparison}>
    {#snippet children({ mods })}
      {#if mods.length === 0}
        <p>They have the same mods, in the same order.</p>
      {:else}
        <table class="break">
          <thead><tr><th>Mod</th><th>{a}</th><th>{b}</th></tr></thead>
          <tbody>
            {#each mods as mod (mod.name)}
              <tr>
                <th scope="row">{mod.name}</th>
                {#each [mod.a, mod.b] as side, at (at)}
                  <td class={{ muted: !side }}>
                    {side
                      ? [`No. ${side.position}`, side.version].filter(Boolean).join(' · ')
                      : 'Off'}
                  </td>
                {/each}
              </tr>
            {/each}
          </tbody>
        </table>
      {/if}
    {/snippet}
  </Loaded>
</Dialog>

<style>
  table {
    border-collapse: collapse;
    text-align: left;
  }
  thead {
    color: var(--muted);
    font-size: 13px;
  }
  th {
    font-weight: 600;
  }
  th,
  td {
    padding: 10px 10px 10px 0;
  }
  tbody tr {
    border-top: 1px solid var(--line);
  }
</style>
