<script lang="ts">
  import SwatchBook from '@lucide/svelte/icons/swatch-book';
  import { createQuery } from '@tanstack/svelte-query';
  import { queries } from '../api/client.ts';
  import Button from '../ui/Button.svelte';
  import ProfilesDialog from './ProfilesDialog.svelte';

  let { game }: { game: string } = $props();
  const profiles = createQuery(() => queries.profiles.list.queryOptions({ input: { game } }));
  const name = $derived(profiles.data?.find(({ active }) => active)?.name ?? '');
  let open = $state(false);
</script>

<Button icon={SwatchBook} aria-label="Profile: {name}" onclick={() => (open = true)}>
  <span class="muted wide-only">Profile</span><span class="clip">{name}</span>
</Button>

{#if open && profiles.data}<ProfilesDialog
    {game}
    profiles={profiles.data}
    onclose={() => (open = false)}
  />{/if}
