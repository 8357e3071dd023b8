<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { api } from '../api/client.ts';
  import Button from '../ui/Button.svelte';
  import FilePicker from '../ui/FilePicker.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';

  let picking = $state(false);
</script>

<div class="row wrap">
  <Button
    icon={Download}
    onclick={() => attempt(api.saves.manifest.update(), 'Save locations are up to date')}
  >
    Download
  </Button>
  <Button onclick={() => (picking = true)}>Import a file</Button>
</div>

{#if picking}
  <FilePicker
    title="Choose Ludusavi’s manifest.yaml"
    pick="file"
    onpick={(file) => attempt(api.saves.manifest.import({ file }), 'Save locations imported')}
    onclose={() => (picking = false)}
  />
{/if}
