<script lang="ts">
  import { createQuery } from '@tanstack/svelte-query';
  import type { Original } from '@deckhand/contract';
  import { byteSize } from '@deckhand/contract/wording';
  import { api, queries } from '../api/client.ts';
  import { review } from '../changes/review.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import FileName from '../ui/FileName.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Paged from '../ui/Paged.svelte';
  import OriginalDialog from './OriginalDialog.svelte';

  let { game }: { game: string } = $props();
  const originals = createQuery(() => queries.originals.list.queryOptions({ input: { game } }));
  let opened = $state.raw<Original>();

  function restore({ target, path, earlier }: Original) {
    const input = { game, target, path, earlier };
    review({
      confirm: 'Restore',
      done: 'Original restored',
      call: (options) => api.originals.restore({ ...input, ...options }),
    });
  }
</script>

<Card
  title="Originals"
  subtitle={originals.data?.length === 0
    ? 'No mod replaces a file of the game.'
    : 'The game’s own files that mods replace. They come back when the mod goes.'}
>
  <Loaded query={originals}>
    {#snippet children(all)}
      <Paged wrap items={all}>
        {#snippet children(original)}
          <div class="grow">
            <FileName path={original.path} />
            <p class="muted small">{byteSize(original.size)} · replaced by {original.replacedBy}</p>
          </div>
          <div class="row">
            <Button aria-label="View {original.path}" onclick={() => (opened = original)}>
              View
            </Button>
            <Button aria-label="Restore {original.path}" onclick={() => restore(original)}>
              Restore
            </Button>
          </div>
        {/snippet}
      </Paged>
    {/snippet}
  </Loaded>
</Card>

{#if opened}<OriginalDialog {game} original={opened} onclose={() => (opened = undefined)} />{/if}
