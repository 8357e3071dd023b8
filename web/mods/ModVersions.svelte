<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import type { Mod } from '@deckhand/contract';
  import { api } from '../api/client.ts';
  import { proceed } from '../changes/review.svelte.ts';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import Switch from '../ui/Switch.svelte';
  import { ago } from '../ui/time.ts';
  import { attempt } from '../ui/toasts.svelte.ts';

  let { game, mod }: { game: string; mod: Mod } = $props();
  const which = $derived({ game, mod: mod.name });
  const used = $derived(mod.versions.findIndex(({ inUse }) => inUse));

  function remove(version: string) {
    const input = { ...which, version };
    return proceed({
      confirm: 'Remove',
      done: 'Removed',
      call: (options) => api.mods.removeVersion({ ...input, ...options }),
    });
  }
</script>

<div>
  <h3>Versions</h3>
  <p class="muted small">To update, add the new download under the same name.</p>
  <ul class="rows">
    {#each [...mod.versions.entries()].reverse() as [at, { label, fileName, added, inUse }] (label)}
      <li>
        <div class="grow">
          <strong>{label}</strong>
          <p class="muted small clip">{ago(added)} · {fileName}</p>
        </div>
        {#if inUse}
          <Badge tone="good">In use</Badge>
        {:else}
          <Button onclick={() => attempt(api.mods.useVersion({ ...which, version: label }))}>
            {at < used ? 'Roll back' : 'Use'}
          </Button>
          <Button
            kind="quiet"
            icon={Trash}
            label="Remove version {label}"
            onclick={() => remove(label)}
          />
        {/if}
      </li>
    {/each}
    <li>
      <div class="grow">
        <strong>Pin</strong>
        <p class="muted small">
          This profile stays on the version in use when a newer one is added.
        </p>
      </div>
      <Switch
        label="Pin this version"
        checked={mod.pinned}
        onchange={(pinned) => attempt(api.mods.pin({ ...which, pinned }))}
      />
    </li>
  </ul>
</div>
