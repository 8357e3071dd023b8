<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { createQuery } from '@tanstack/svelte-query';
  import { byteSize, counted, listed } from '@deckhand/contract/wording';
  import { api, queries } from '../api/client.ts';
  import { review } from '../changes/review.svelte.ts';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Empty from '../ui/Empty.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Paged from '../ui/Paged.svelte';
  import { ago, dateAndTime } from '../ui/time.ts';

  let { game }: { game: string } = $props();
  const backups = createQuery(() => queries.saves.list.queryOptions({ input: { game } }));

  function restore(backup: string) {
    const input = { game, backup };
    review({
      confirm: 'Restore',
      done: 'Saves restored',
      call: (options) => api.saves.restore({ ...input, ...options }),
    });
  }
</script>

<Card title="Backups" subtitle="A restore first keeps what it replaces.">
  <Loaded query={backups}>
    {#snippet children(all)}
      {#if all.length === 0}
        <Empty
          icon={Archive}
          title="No backups yet"
          text="Choose “Back up now”, and this moment of your game is safe."
        />
      {/if}
      <Paged items={all} page={20}>
        {#snippet children({ id, when, files, size, comment, unread })}
          <div class="grow break">
            <p class="row wrap">
              <strong>{dateAndTime(when)}</strong>
              {#if id === all[0]?.id}<Badge tone="good">Newest</Badge>{/if}
              {#if unread.length > 0}<Badge tone="warning">Incomplete</Badge>{/if}
            </p>
            <p class="muted small">
              {[
                ago(when),
                counted(files, 'file'),
                byteSize(size),
                comment,
                unread.length > 0 && `lacks ${listed(unread)}`,
              ]
                .filter(Boolean)
                .join(' · ')}
            </p>
          </div>
          <Button icon={RotateCcw} onclick={() => restore(id)}>Restore</Button>
        {/snippet}
      </Paged>
    {/snippet}
  </Loaded>
</Card>
