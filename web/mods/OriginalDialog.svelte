<script lang="ts">
  import { createQuery } from '@tanstack/svelte-query';
  import type { Original } from '@deckhand/contract';
  import { byteSize } from '@deckhand/contract/wording';
  import { queries } from '../api/client.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Note from '../ui/Note.svelte';

  let { game, original, onclose }: { game: string; original: Original; onclose: () => void } =
    $props();
  const view = createQuery(() =>
    queries.originals.view.queryOptions({
      input: { game, target: original.target, path: original.path, earlier: original.earlier },
    }),
  );

  /** Without the two header lines, and with a gap for each line that says where a part starts. */
  const linesOf = (diff: string) =>
    diff
      .trimEnd()
      .split('\n')
      .slice(3, 2000)
      .map((line) => (line.startsWith('@@') ? '⋯' : line));
</script>

<Dialog wide title={original.path} subtitle="The original, and the file in the game now" {onclose}>
  <Loaded query={view}>
    {#snippet children({ text, diff, size, sizeOnDisk, identical })}
      <Note
        text={sizeOnDisk === null
          ? 'The file in the game is missing.'
          : identical
            ? 'The two are the same.'
            : 'The two differ.'}
        detail="Original: {byteSize(size)}. In the game: {byteSize(sizeOnDisk ?? 0)}.{text === null
          ? ' It is binary, or too large to show.'
          : ''}"
      />
      {#if text !== null}
        <div class="columns">
          <div class="field">
            <span>Original</span>
            <pre>{text}</pre>
          </div>
          {#if diff && !identical}
            <div class="field">
              <span>What differs now</span>
              <pre>{#each linesOf(diff) as line, at (at)}<span
                    class={{ added: line[0] === '+', removed: line[0] === '-' }}>{line}</span
                  >{/each}</pre>
            </div>
          {/if}
        </div>
      {/if}
    {/snippet}
  </Loaded>
</Dialog>

<style>
  pre {
    padding: 12px;
    border-radius: var(--radius-small);
    background: var(--page);
    white-space: pre-wrap;
  }
  pre span {
    display: block;
  }
  .added {
    color: var(--good);
  }
  .removed {
    color: var(--danger);
  }
</style>
