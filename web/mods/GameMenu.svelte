<script lang="ts">
  import Hand from '@lucide/svelte/icons/hand';
  import PackageMinus from '@lucide/svelte/icons/package-minus';
  import Unlink from '@lucide/svelte/icons/unlink';
  import type { Game } from '@deckhand/contract';
  import { api } from '../api/client.ts';
  import { review } from '../changes/review.svelte.ts';
  import Menu from '../ui/Menu.svelte';
  import AdoptDialog from './AdoptDialog.svelte';

  let { game, deployed }: { game: Game; deployed: boolean } = $props();
  let adopting = $state(false);

  function reviewCall(action: 'unapply' | 'detach', confirm: string, done: string) {
    const input = { game: game.id };
    review({ confirm, done, call: (options) => api.deployment[action]({ ...input, ...options }) });
  }
</script>

<Menu
  label="More for mods"
  items={[
    deployed && {
      text: 'Take all mods out…',
      icon: PackageMinus,
      run: () => reviewCall('unapply', 'Take out', 'Mods taken out'),
    },
    { text: 'Adopt files installed by hand…', icon: Hand, run: () => (adopting = true) },
    deployed && {
      text: 'Detach, and leave it modded…',
      icon: Unlink,
      run: () => reviewCall('detach', 'Detach', 'Detached'),
    },
  ]}
/>

{#if adopting}<AdoptDialog {game} onclose={() => (adopting = false)} />{/if}
