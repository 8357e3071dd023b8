<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Game } from '@deckhand/contract';
  import { api } from '../api/client.ts';
  import { review } from '../changes/review.svelte.ts';
  import Button from '../ui/Button.svelte';
  import FileName from '../ui/FileName.svelte';
  import FilePicker from '../ui/FilePicker.svelte';
  import FormDialog from '../ui/FormDialog.svelte';

  let { game, onclose }: { game: Game; onclose: () => void } = $props();
  let name = $state('');
  let paths = $state.raw<string[]>([]);
  let picking = $state(false);

  function add(path: string) {
    paths = [...new Set([...paths, path])];
    name ||= path.slice(path.lastIndexOf('/') + 1);
  }

  async function submit() {
    const input = { game: game.id, name, paths };
    // Tried here first, so that a wrong choice can still be corrected in this form.
    await api.mods.adopt({ ...input, dryRun: true });
    review({
      confirm: 'Adopt',
      done: 'Adopted',
      call: (options) => api.mods.adopt({ ...input, ...options, fingerprint: undefined }),
    });
  }
</script>

<FormDialog
  title="Adopt files as a mod"
  subtitle="Files that you copied into the game can then be switched off and on."
  confirm="Review"
  ready={name !== '' && paths.length > 0}
  {submit}
  {onclose}
>
  {#each paths as path (path)}
    <div class="row">
      <span class="grow"><FileName path={path.replace(`${game.installDir}/`, '')} /></span>
      <Button
        kind="quiet"
        icon={X}
        label="Leave out {path}"
        onclick={() => (paths = paths.filter((other) => other !== path))}
      />
    </div>
  {/each}
  <Button icon={Plus} onclick={() => (picking = true)}>Choose a file or folder</Button>
  <label class="field"><span>Name of the mod</span><input bind:value={name} /></label>
</FormDialog>

{#if picking}
  <FilePicker
    title="What did you install by hand?"
    pick="either"
    start={game.installDir}
    onpick={add}
    onclose={() => (picking = false)}
  />
{/if}
