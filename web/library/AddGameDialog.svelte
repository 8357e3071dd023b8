<script lang="ts">
  import { api } from '../api/client.ts';
  import FormDialog from '../ui/FormDialog.svelte';
  import PathField from '../ui/PathField.svelte';
  import { gamePath, navigate } from '../ui/router.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();
  let dir = $state('');
  let name = $state('');
  let prefix = $state('');
  let program = $state('');
  const folderName = $derived(dir.split('/').findLast(Boolean) ?? '');

  async function submit() {
    const { id } = await api.games.add({
      name: name || folderName,
      dir,
      prefix: prefix || undefined,
      program: program || undefined,
    });
    navigate(gamePath(id));
  }
</script>

<FormDialog
  title="Add a game"
  subtitle="For a game that no launcher lists"
  confirm="Add game"
  ready={dir !== ''}
  {submit}
  {onclose}
>
  <PathField label="Game folder" bind:value={dir} />
  <label class="field"><span>Name</span><input placeholder={folderName} bind:value={name} /></label>
  <PathField label="Wine prefix" placeholder="Optional: holds drive_c" bind:value={prefix} />
  <PathField
    label="Program"
    pick="file"
    start={dir || undefined}
    placeholder="Optional: what Play starts"
    bind:value={program}
  />
</FormDialog>
