<script lang="ts">
  import type { LaunchOptions } from '@deckhand/contract';
  import { api } from '../api/client.ts';
  import { review } from '../changes/review.svelte.ts';
  import Button from '../ui/Button.svelte';
  import QueuedNote from './QueuedNote.svelte';

  let { game, current }: { game: string; current: LaunchOptions } = $props();

  // Typing is kept until the saved text itself changes.
  const saved = $derived(current.queued?.launchOptions ?? current.launchOptions);
  let text = $derived(saved);

  function save(event: SubmitEvent) {
    event.preventDefault();
    const input = { game, launchOptions: text.replace(/\s*\n\s*/g, ' ').trim() };
    review({
      confirm: 'Save',
      done: 'Launch options saved',
      call: (options) => api.config.launchOptions.set({ ...input, ...options }),
    });
  }
</script>

{#if current.queued}<QueuedNote queued={current.queued} />{/if}

<form class="stack" onsubmit={save}>
  <textarea
    class="mono"
    rows="3"
    aria-label="Launch options text"
    placeholder="PROTON_LOG=1 %command% -windowed"
    autocapitalize="off"
    spellcheck="false"
    bind:value={text}></textarea>
  <div class="row wrap">
    <p class="grow muted small">
      For the Steam account <strong>{current.account}</strong>.
      {current.steamRunning
        ? 'Steam is running, so a change waits until it exits.'
        : '%command% stands for the game itself.'}
    </p>
    <Button kind="primary" type="submit" disabled={text === saved}>Review and save</Button>
  </div>
</form>

<style>
  p.grow {
    flex-basis: 220px;
  }
</style>
