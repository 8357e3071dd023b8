<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';
  import type { Mod } from '@deckhand/contract';
  import Button from '../ui/Button.svelte';
  import Tick from '../ui/Tick.svelte';
  import { removeMods, setEnabled } from './edit-list.ts';

  let { game, selection, shown }: { game: string; selection: SvelteSet<string>; shown: Mod[] } =
    $props();

  // Only what can be seen is acted on.
  const visible = $derived([...new Set(shown.map(({ name }) => name))]);
  const names = $derived(visible.filter((name) => selection.has(name)));
  const disabled = $derived(names.length === 0);

  function selectAll(on: boolean) {
    selection.clear();
    if (on) for (const name of visible) selection.add(name);
  }
</script>

<div class="row wrap" role="group" aria-label="Selected mods">
  <Tick
    label="Select all"
    checked={!disabled && names.length === visible.length}
    onchange={selectAll}
  />
  <strong class="grow">{names.length} selected</strong>
  <div class="row">
    <Button {disabled} onclick={() => setEnabled(game, names, true)}>Enable</Button>
    <Button {disabled} onclick={() => setEnabled(game, names, false)}>Disable</Button>
    <Button {disabled} kind="danger" onclick={() => removeMods(game, names)}>Remove</Button>
  </div>
</div>

<style>
  strong.grow {
    min-width: fit-content;
  }
</style>
